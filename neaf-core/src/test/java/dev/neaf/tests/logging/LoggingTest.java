package dev.neaf.tests.logging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Hook;
import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.TestClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.System.Logger.Level;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoggingTest {
    private static List<String> logged(App app, Hook work) {
        app.helper(Request.ID, request -> "r1");
        app.get("/", request -> {
            work.run(request);
            return Reply.empty();
        });
        PrintStream original = System.err;
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setErr(new PrintStream(err, true, UTF_8));
        try (TestClient client = app.test()) {
            client.get("/?password=hunter2");
        } finally {
            System.setErr(original);
        }
        return err.toString(UTF_8).lines().toList();
    }

    @AfterEach
    void restoreTheLevel() {
        App.create().set("log.level", "warn").test().close();
    }

    @Test
    void warningsShowWithTheIdAndCannotForgeALine() {
        List<String> lines = logged(App.create(), request -> {
            request.log().log(Level.INFO, "hidden");
            request.log().log(Level.WARNING, "user {0} {1}", "a\r\nERROR b\u001b[0m", "{}");
        });

        assertThat(lines)
                .singleElement()
                .asString()
                .endsWith(" WARN dev.neaf.request: [r1] user a\\r\\nERROR b\\u001b[0m {}");
    }

    @Test
    void theLevelIsASetting() {
        List<String> lines = logged(App.create().set("log.level", "debug"), request -> {
            request.log().log(Level.TRACE, "hidden");
            request.log().log(Level.DEBUG, "shown");
        });

        assertThat(lines).anyMatch(line -> line.endsWith("[r1] shown")).noneMatch(line -> line.contains("hidden"));
    }

    @Test
    void aBadPatternStillLogs() {
        assertThat(logged(App.create(), request -> request.log().log(Level.ERROR, "got {}", 7)))
                .singleElement()
                .asString()
                .endsWith("got {} [7]");
    }

    @Test
    void aCrashReportKeepsEachMessageOnItsLineAndHasNoPassword() {
        List<String> lines = logged(App.create(), request -> {
            Exception crash = new IOException("outer\nFORGED", new IOException("cause\nFORGED"));
            crash.addSuppressed(new IOException("suppressed\nFORGED"));
            throw crash;
        });

        assertThat(lines.get(0)).contains("ERROR", "[r1]").doesNotContain("hunter2");
        assertThat(lines.subList(1, lines.size())).allMatch(line -> line.startsWith("\t"));
        assertThat(String.join("\n", lines))
                .contains("outer\\nFORGED", "cause\\nFORGED", "suppressed\\nFORGED", "LoggingTest.java:");
    }
}
