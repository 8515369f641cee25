package app;

import dev.neaf.*;
import java.util.Map;

/** Passes a name through a session and a topic, and then hits a rate limit. The environment names the Redis. */
public class RedisApp {
    public static void main(String[] args) {
        App shared = App.create().set("plugins.ratelimit", Map.of("requests", 3, "window", "1h"));
        shared.events("/news", req -> Reply.events(stream -> stream.subscribe("news")));
        shared.get("/save", req -> {
            req.session().set("name", "Ada").save();
            return Reply.empty();
        });
        shared.get("/tell", req -> {
            shared.publish("news", req.session().get("name", String.class).orElseThrow());
            return Reply.empty();
        });

        try (TestClient client = shared.test();
                TestClient.Events news = client.request("GET", "/news").events()) {
            client.get("/save");
            client.get("/tell");
            String heard = news.next().orElseThrow().get("data");
            System.err.println(
                    "heard " + heard + ", then " + client.get("/save").status());
        }
    }
}
