package dev.neaf.tests.routing;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Handler;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.AfterEach;

/** An app whose handlers note that they ran, and with what. */
abstract class RoutingFixture {
    final App app = App.create();
    private final List<String> trace = new CopyOnWriteArrayList<>();
    private TestClient client;

    @AfterEach
    void close() {
        if (client != null) {
            client.close();
        }
    }

    Handler answers(String name) {
        return request -> Reply.text(note(name, request));
    }

    Handler passes(String name) {
        return request -> {
            note(name, request);
            return Reply.next();
        };
    }

    private String note(String name, Request request) {
        List<String> captures = request.route().captures();
        String note = name + (captures.isEmpty() ? "" : captures);
        trace.add(note);
        return note;
    }

    TestClient client() {
        if (client == null) {
            client = app.test();
        }
        return client;
    }

    TestResponse send(String method, String target) {
        return client().request(method, target).send();
    }

    /** Returns the handlers that ran for a GET, and then the status unless it is 200. */
    String run(String target) {
        return run("GET", target);
    }

    String run(String method, String target) {
        return run(client().request(method, target));
    }

    String run(TestClient.Call call) {
        trace.clear();
        int status = call.send().status();
        return (String.join(" ", trace) + (status == 200 ? "" : " " + status)).strip();
    }

    /** Asserts that an app so described does not start, and that the message points into the test. */
    ThrowableAssertAlternative<IllegalStateException> refused(Consumer<App> description) {
        return assertThatIllegalStateException()
                .isThrownBy(() -> {
                    App faulty = App.create();
                    description.accept(faulty);
                    faulty.test().close();
                })
                .withMessageContaining(getClass().getSimpleName() + ".java:");
    }
}
