package dev.neaf.backend.cgi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Both engines behind a real lighttpd, which the system property {@code lighttpd} can point at. */
@Tag("external")
@ParameterizedClass
@ValueSource(strings = {"/bin/shop.cgi", "/rewritten", "/tcp/shop", "/unix/shop", "/spawned/shop", ""})
class LighttpdTest {
    private static final String CONFIG = """
            server.modules = ("mod_rewrite", "mod_cgi", "mod_fastcgi")
            server.bind = "127.0.0.1"
            server.port = %1$d
            server.document-root = "%2$s"
            server.upload-dirs = ("%2$s")
            server.stream-response-body = 2
            url.rewrite-once = ("^/rewritten(/.*)$" => "/bin/shop.cgi$1")
            $HTTP["url"] =^ "/bin/" {
                cgi.assign = (".cgi" => "")
            } else {
                fastcgi.server = (
                    "/tcp/shop" => (("host" => "127.0.0.1", "port" => %3$d, "check-local" => "disable")),
                    "/unix/shop" => (("socket" => "%2$s/shop.sock", "check-local" => "disable")),
                    "/spawned/shop" => ((
                        "socket" => "%2$s/spawned.sock", "check-local" => "disable",
                        "bin-path" => "%2$s/shop.fcgi", "max-procs" => 1)),
                    "/" => (("socket" => "%2$s/shop.sock", "check-local" => "disable", "fix-root-scriptname" => "enable"))
                )
            }
            """;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private static Server tcp;
    private static Server unix;
    private static Process lighttpd;
    private static int port;

    private final String root;

    LighttpdTest(String root) {
        this.root = root;
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        tcp = Shop.routes(App.create().set("backend", "fastcgi").set("port", 0)).start();
        unix = Shop.routes(App.create().set("backend", "fastcgi").set("fastcgi.socket", folder + "/shop.sock"))
                .start();
        String command = Shop.command().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
        // As RFC 3875 allows and Apache does, the script passes a query's words on as arguments.
        Path script = Files.writeString(
                Files.createDirectory(folder.resolve("bin")).resolve("shop.cgi"),
                "#!/bin/sh\nexec " + command + " \"$QUERY_STRING\"\n");
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
        Path spawned = Files.writeString(folder.resolve("shop.fcgi"), "#!/bin/sh\nexec " + command + "\n");
        Files.setPosixFilePermissions(spawned, PosixFilePermissions.fromString("rwx------"));
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path config = Files.writeString(folder.resolve("lighttpd.conf"), CONFIG.formatted(port, folder, tcp.port()));
        Path log = folder.resolve("lighttpd.log");
        lighttpd = new ProcessBuilder(
                        System.getProperty("lighttpd", "/usr/sbin/lighttpd"), "-D", "-f", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Files.readString(log).contains("server started")) {
            assertThat(lighttpd.isAlive()).as(Files.readString(log)).isTrue();
            Thread.sleep(20);
        }
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (lighttpd != null) {
            List<ProcessHandle> spawned = lighttpd.descendants().toList();
            lighttpd.destroy();
            lighttpd.waitFor();
            spawned.forEach(ProcessHandle::destroy);
        }
        tcp.close();
        unix.close();
    }

    @Test
    void get() throws Exception {
        assertThat(send(to("/hello?name=Zo%C3%AB")).body()).isEqualTo("Hello, Zoë");
        assertThat(send(to("/invoice/2026%2F17")).body()).isEqualTo("2026/17");
    }

    @Test
    void anErrorHasAWholeStatusLine() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(("GET " + root + "/missing HTTP/1.0\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.0 404 Not Found\r\n");
        }
    }

    @Test
    void post() throws Exception {
        var request = to("/form")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString("text=caf%C3%A9+au+lait"));
        assertThat(send(request).body()).isEqualTo("café au lait");
    }

    @Test
    void upload() throws Exception {
        String body = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"отчёт.txt\"\r\n\r\n"
                + "x".repeat(1_000_000) + "\r\n--b--\r\n";
        var request = to("/upload")
                .header("Content-Type", "multipart/form-data; boundary=b")
                .POST(BodyPublishers.ofString(body));
        assertThat(send(request).body()).isEqualTo("отчёт.txt 1000000");
    }

    @Test
    void cookies() throws Exception {
        var response = send(to("/cookies").header("Cookie", "other=1; sid=k7"));
        assertThat(response.body()).isEqualTo("k7");
        assertThat(response.headers().allValues("Set-Cookie")).hasSize(2);
    }

    @Test
    void stream() throws Exception {
        assertThat(send(to("/stream")).body()).isEqualTo("line 0\nline 1\nline 2\n");
    }

    @Test
    void links() throws Exception {
        assertThat(send(to("/links?q=a")).body()).isEqualTo(root + "/invoice/17 " + root + "/links?page=2&q=a");
        assertThat(send(to("/away")).headers().firstValue("Location")).contains(root + "/invoice/17");
    }

    @Test
    void aQueryThatLooksLikeFlags() throws Exception {
        assertThat(send(to("/hello?--show-config")).body()).isEqualTo("Hello, stranger");
    }

    private HttpRequest.Builder to(String target) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + root + target));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), BodyHandlers.ofString());
    }
}
