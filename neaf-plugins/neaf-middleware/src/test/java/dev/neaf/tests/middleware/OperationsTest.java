package dev.neaf.tests.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.TestResponse;
import dev.neaf.middleware.AccessLog;
import dev.neaf.middleware.BearerAuth;
import dev.neaf.middleware.Health;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationsTest extends Fixture {
    @Test
    void theAccessLogHasOneSafeLineForEachResponse() {
        List<String> lines = new CopyOnWriteArrayList<>();
        app.install(AccessLog.to(lines::add).exclude("/hook"));
        app.install("/page", BearerAuth.of(Map.of("night job", "t0ken")));

        send("GET /page?token=hunter2", "Authorization", "Bearer t0ken");
        send("GET /a%0A%22%20b");
        send("GET /hook");
        send("GET /%zz");

        assertThat(lines).hasSize(3);
        assertThat(lines.get(0))
                .matches("127\\.0\\.0\\.1 - night%20job \\[\\d\\d/\\w{3}/\\d{4}(:\\d\\d){3} \\+0000]"
                        + " \"GET /page HTTP/1\\.1\" 200 4 \\d+ \\S+");
        assertThat(lines.get(1)).contains("\"GET /a%0A%22%20b HTTP/1.1\" 40");
        assertThat(lines.get(2)).contains("\" 400 ");
    }

    @Test
    void anAccessLogFileCanBeRotated(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("access.log");
        app.set("plugins.accesslog.file", file);

        send("GET /page");
        Files.move(file, folder.resolve("access.log.1"));
        send("GET /hook");

        assertThat(Files.readAllLines(file)).singleElement().asString().contains("/hook");
    }

    @Test
    void anAccessLogThatCannotBeWrittenStopsStartUp(@TempDir Path folder) {
        app.set("plugins.accesslog.file", folder.resolve("absent/access.log"));

        assertThatIllegalStateException().isThrownBy(app::test).withMessageContaining("access.log");
    }

    @Test
    void readinessFollowsItsChecksAndKeepsTheirReasonsPrivate() {
        AtomicBoolean down = new AtomicBoolean();
        app.set("plugins.health.live", "/live");
        app.install(new Health().check("db", () -> {
            if (down.get()) {
                throw new IOException("private reason");
            }
        }));

        assertThat(send("GET /ready").text()).isEqualTo("{\"status\":\"up\",\"checks\":{\"db\":\"up\"}}");
        down.set(true);
        TestResponse response = send("GET /ready");

        assertThat(response.status()).isEqualTo(503);
        assertThat(response.text()).isEqualTo("{\"status\":\"down\",\"checks\":{\"db\":\"down\"}}");
        assertThat(response.header("Cache-Control")).hasValue("no-store");
        assertThat(send("GET /live").status()).isEqualTo(200);
    }

    @Test
    void aMisspeltPluginSettingStopsStartUp() {
        app.set("plugins.health.redy", "/up");

        assertThatIllegalStateException().isThrownBy(app::test).withMessageContaining("plugins.health.ready?");
    }
}
