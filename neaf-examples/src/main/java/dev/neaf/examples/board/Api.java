package dev.neaf.examples.board;

import dev.neaf.App;
import dev.neaf.HttpError;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.jdbc.Page;
import java.util.Map;
import java.util.Optional;

/** The posts as JSON. */
record Api(Publisher publisher) implements Plugin {
    @Override
    public void install(App app) {
        app.get("/posts", Api::list)
                .takes(Inputs.PAGE, Inputs.SEARCH)
                .strict()
                .name("listPosts")
                .description("Lists posts, newest first")
                .markPublic();
        app.get(
                        "/posts/:id",
                        req -> Reply.json(
                                Posts.of(req).byId(req.capture(Inputs.ID)).orElseThrow(() -> new HttpError(404))))
                .takes(Inputs.ID)
                .name("getPost")
                .description("Shows one post")
                .markPublic();
        app.post("/posts", this::add)
                .takes(Draft.FORM)
                .name("addPost")
                .description("Adds a post, sent as JSON")
                .markPublic();
    }

    private static Reply list(Request req) {
        Page<Posts.Post> page = Posts.of(req).search(req.param(Inputs.SEARCH), req.param(Inputs.PAGE));
        return Reply.of("posts", page.rows(), "page", page.number(), "hasNext", page.hasNext());
    }

    private Reply add(Request req) {
        if (!req.body().isJson()) {
            throw new HttpError(415, "Send the post as application/json");
        }
        Posts.Post post = publisher.publish(req, req.form(Draft.FORM).data(), Optional.empty());
        return Reply.json(post).status(201).header("Location", req.url("getPost", Map.of("id", post.id())));
    }
}
