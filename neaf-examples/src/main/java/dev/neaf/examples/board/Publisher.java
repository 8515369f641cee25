package dev.neaf.examples.board;

import dev.neaf.App;
import dev.neaf.Request;
import java.util.Optional;

/** Stores a post and shows it on every open page. */
record Publisher(App app) {
    static final String TOPIC = "posts";

    Posts.Post publish(Request req, Draft draft, Optional<Image> image) {
        Posts.Post post = Posts.of(req).add(draft, req.get(Users.CURRENT), image);
        // Postponed, so that nobody is shown a post whose commit then fails.
        req.response().postpone(later -> app.publish(TOPIC, post));
        return post;
    }
}
