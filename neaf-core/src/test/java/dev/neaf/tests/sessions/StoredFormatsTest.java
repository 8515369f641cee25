package dev.neaf.tests.sessions;

import static dev.neaf.tests.sessions.SessionApp.on;
import static dev.neaf.tests.sessions.SessionApp.peek;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.TestClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Sessions as releases have stored them. Never change a fixture: add one for each new version. */
class StoredFormatsTest {
    private static final String ID = "Zml4dHVyZS1zZXNzaW9uMQ";
    private static final String JSON_V1 = "{\"version\":1,\"id\":\"Zml4dHVyZS1zZXNzaW9uMQ\",\"saved\":1767225600000,"
            + "\"values\":{\"user\":{\"name\":\"Zoë\"},\"count\":3},\"flashes\":[\"Saved\"]}";
    private static final String FILE_NAME_V1 =
            "e34b8caec9a31adbddeedd2f64249ef6b4d979045f220a509ae4e3014bb6bf47.session";
    private static final String FILE_V1 = "4102444800000\n" + JSON_V1;
    private static final String COOKIE_V1 =
            "v1.4102444800000.eyJ2ZXJzaW9uIjoxLCJpZCI6IlptbDRkSFZ5WlMxelpYTnphVzl1TVEiLCJzYXZ"
                    + "lZCI6MTc2NzIyNTYwMDAwMCwidmFsdWVzIjp7InVzZXIiOnsibmFtZSI6Ilpvw6sifSwiY291bnQiOjN"
                    + "9LCJmbGFzaGVzIjpbIlNhdmVkIl19.OuyoTb-OdhcrysXySl1mPyr05X-XkwSEE38nBJXXl4g";

    @TempDir
    Path folder;

    @Test
    void aFileOfVersion1Opens() throws IOException {
        Files.writeString(folder.resolve(FILE_NAME_V1), FILE_V1);
        assertOpens("file:" + folder, ID);
    }

    @Test
    void aCookieOfVersion1Opens() {
        assertOpens("cookie", COOKIE_V1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ÿ",
                "soon\n{}",
                "4102444800000\n{\"version\":1,\"hidden",
                "4102444800000\n{\"version\":2}",
                "4102444800000\n{\"version\":1}"
            })
    void aCorruptSessionReadsAsNoneAndIsLogged(String content) throws IOException {
        Files.writeString(folder.resolve(FILE_NAME_V1), content, ISO_8859_1);
        PrintStream stderr = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try (TestClient client = on("file:" + folder).test()) {
            assertThat(peek(client, ID)).isEqualTo("none");
        } finally {
            System.setErr(stderr);
        }
        assertThat(log.toString(UTF_8)).contains("corrupt").doesNotContain("hidden", ID);
    }

    @Test
    void aWriteSweepsDeadFilesAndNoOthers() throws IOException {
        Path live = Files.writeString(folder.resolve(FILE_NAME_V1), FILE_V1);
        Path expired = Files.writeString(folder.resolve("0".repeat(64) + ".session"), "1\n{}");
        Path draft = Files.writeString(folder.resolve("neaf-draft-1.tmp"), "half");
        Path foreign = Files.writeString(folder.resolve("notes.session"), "mine");
        Files.setLastModifiedTime(draft, FileTime.fromMillis(0));
        try (TestClient client = on(folder.toUri().toString()).test()) {
            client.get("/count");
        }
        assertThat(live).exists();
        assertThat(foreign).exists();
        assertThat(expired).doesNotExist();
        assertThat(draft).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void filesArePrivateAndALostFolderGives503() throws IOException {
        Path sessions = folder.resolve("sessions");
        try (TestClient client =
                on("file:" + sessions).set("sessions.idle", "36500d").test()) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(sessions)))
                    .isEqualTo("rwx------");
            Path file = Files.writeString(sessions.resolve(FILE_NAME_V1), FILE_V1);
            assertThat(client.request("GET", "/count")
                            .cookie("session", ID)
                            .send()
                            .text())
                    .isEqualTo("4");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            Files.move(sessions, folder.resolve("elsewhere"));
            assertThat(client.get("/count").status()).isEqualTo(503);
        }
    }

    @Test
    void aMapperThatQuotesLongNumbersLosesNoSession() {
        App app = SessionApp.on("memory")
                .tune(
                        JsonMapper.Builder.class,
                        builder -> builder.addModule(
                                new SimpleModule().addSerializer(Long.class, ToStringSerializer.instance)));
        try (TestClient client = app.test()) {
            client.get("/count");
            assertThat(client.get("/count").text()).isEqualTo("2");
        }
    }

    private static void assertOpens(String store, String token) {
        try (TestClient client = on(store).set("sessions.idle", "36500d").test()) {
            assertThat(peek(client, token)).isEqualTo("{user={name=Zoë}, count=3}");
            assertThat(client.request("GET", "/flashes")
                            .cookie("session", token)
                            .send()
                            .text())
                    .isEqualTo("[Saved]");
        }
    }
}
