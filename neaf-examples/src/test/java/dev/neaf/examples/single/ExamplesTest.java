package dev.neaf.examples.single;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    @Test
    void helloGreetsOnlyANameThatFits() {
        try (TestClient client = Hello.describe(App.create()).test()) {
            assertThat(client.get("/?name=Ada").text()).isEqualTo("{\"greeting\":\"Hello, Ada\"}");
            assertThat(client.get("/?name=%3Cb%3E").text()).isEqualTo("{\"greeting\":\"Hello, stranger\"}");
        }
    }

    @Test
    void aFormIsTakenOrComesBackWithItsErrors() {
        try (TestClient client = Forms.describe(App.create()).test()) {
            assertThat(client.get("/").text()).contains("name=\"seats\" value=\"\"");
            assertThat(client.post("/", Map.of("email", "ada@example.org", "seats", 2))
                            .text())
                    .contains("Seats for ada@example.org: 2");

            TestResponse refused = client.post("/", Map.of("email", "\"ada", "seats", 9));
            assertThat(refused.status()).isEqualTo(422);
            assertThat(refused.text()).contains("value=\"&quot;ada\"", "email address", "must be at most 8");
        }
    }

    @Test
    void anUploadGetsItsChecksum() {
        try (TestClient client = Uploads.describe(App.create()).test()) {
            assertThat(client.get("/").text()).contains("multipart/form-data");
            assertThat(client.request("POST", "/")
                            .upload("file", "a.txt", "abc".getBytes(UTF_8))
                            .send()
                            .text())
                    .isEqualTo("{\"name\":\"a.txt\",\"size\":3,\"sha256\":"
                            + "\"ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad\"}");
            assertThat(client.post("/", Map.of()).status()).isEqualTo(422);
        }
    }

    @Test
    void eachVisitorHasASession() {
        App app = Sessions.describe(App.create());
        try (TestClient ada = app.test();
                TestClient bob = app.test()) {
            ada.get("/");
            assertThat(ada.get("/").text()).contains("visit 2.");
            assertThat(bob.get("/").text()).contains("visit 1.");
            ada.post("/forget", Map.of());
            assertThat(ada.get("/").text()).contains("visit 1.");
        }
    }

    @Test
    void hooksRewriteGuardAndAddAHeader() {
        try (TestClient client = Hooks.describe(App.create()).test()) {
            assertThat(client.get("/old").text()).startsWith("Open to all");
            assertThat(client.get("/club?age=30").text()).isEqualTo("Come in");

            TestResponse refused = client.get("/club?age=17");
            assertThat(refused.status()).isEqualTo(403);
            assertThat(refused.header("X-Request-Id")).isPresent();
        }
    }

    @Test
    void aStreamHasEveryRowAndNoLength() {
        try (TestClient client = Streaming.describe(App.create()).test()) {
            TestResponse response = client.get("/?rows=50000");
            assertThat(response.header("Content-Length")).isEmpty();
            assertThat(response.text())
                    .startsWith("1,1\n2,4\n")
                    .endsWith("50000,2500000000\n")
                    .hasLineCount(50_000);
        }
    }

    @Test
    void aClapReachesAnOpenStream() {
        try (TestClient client = Events.describe(App.create()).test();
                TestClient.Events events = client.request("GET", "/claps").events()) {
            assertThat(client.get("/").text()).contains("EventSource('/claps')");
            assertThat(events.next()).contains(Map.of("data", "0"));
            client.post("/claps", Map.of());
            assertThat(events.next()).contains(Map.of("data", "1"));
        }
    }

    @Test
    void aChatLineReachesEveryoneUnlessItIsTooLong() {
        try (TestClient client = WebSockets.describe(App.create()).test();
                TestClient.Socket ada = client.request("GET", "/chat").webSocket();
                TestClient.Socket bob = client.request("GET", "/chat").webSocket()) {
            assertThat(client.get("/").text()).contains("new WebSocket");
            ada.send("Hi");
            assertThat(ada.text()).isEqualTo("Hi");
            assertThat(bob.text()).isEqualTo("Hi");
            bob.send("a".repeat(201));
            assertThat(bob.closeCode()).isEqualTo(1008);
        }
    }
}
