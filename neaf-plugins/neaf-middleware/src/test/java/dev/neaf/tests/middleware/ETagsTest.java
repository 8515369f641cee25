package dev.neaf.tests.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.Reply;
import dev.neaf.TestResponse;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ETagsTest extends Fixture {
    @BeforeEach
    void describe() {
        app.set("plugins.etag.enabled", true);
        app.get("/large", request -> Reply.text("word ".repeat(2000)).header("Cache-Control", "max-age=5"));
        app.get("/own", request -> Reply.text("own").header("ETag", "\"v1\""));
        app.get("/private", request -> Reply.text("private").header("Cache-Control", "no-store"));
        app.get("/stream", request -> Reply.stream("text/plain", out -> out.write('x')));
    }

    @Test
    void aClientThatHasTheContentGets304() {
        String tag = send("GET /page").header("ETag").orElseThrow();

        TestResponse again = send("GET /page", "If-None-Match", "\"other\", " + tag);

        assertThat(again.status()).isEqualTo(304);
        assertThat(again.bytes()).isEmpty();
        assertThat(again.header("ETag")).hasValue(tag);
        assertThat(send("HEAD /page").header("ETag")).hasValue(tag);
        assertThat(send("GET /hook", "If-None-Match", tag).status()).isEqualTo(200);
        assertThat(send("GET /own", "If-None-Match", "W/\"v1\"").status()).isEqualTo(304);
    }

    @Test
    void compressedContentIsRecognisedToo() {
        String tag =
                send("GET /large", "Accept-Encoding", "gzip").header("ETag").orElseThrow();

        TestResponse again = send("GET /large", "Accept-Encoding", "gzip", "If-None-Match", tag);

        assertThat(again.status()).isEqualTo(304);
        assertThat(again.header("ETag")).hasValue(tag);
        assertThat(again.header("Cache-Control")).hasValue("max-age=5");
    }

    @Test
    void otherRepliesGetNoTag() {
        for (String request : new String[] {"POST /page", "GET /private", "GET /stream", "GET /absent"}) {
            assertThat(send(request).header("ETag")).as(request).isEmpty();
        }
    }
}
