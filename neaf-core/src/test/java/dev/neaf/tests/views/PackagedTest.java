package dev.neaf.tests.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An app's resources and records, however it is packed: here as a module that opens nothing. */
class PackagedTest {
    @TempDir
    static Path work;

    @BeforeAll
    static void pack() throws IOException {
        Path classes = work.resolve("my classes");
        Path module = write("src/module-info.java", "module shop { exports shop; }");
        Path main = write("src/shop/Main.java", """
                package shop;
                public class Main implements java.util.function.Supplier<Object> {
                    record Item(String name) {}
                    public Object get() { return new Item("tea"); }
                }""");
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                module.toString(),
                                main.toString()))
                .isZero();
        write("my classes/web/site/a b.txt", "0123456789");
        write("my classes/web/site/sub/deep/c.css", "c");
        write("my classes/web/site/.env", "secret");
        write("my classes/web/site-private/key.txt", "secret");
        write("my classes/pages/hi.mustache", "Hi {{name}}");
        zip(classes, "flat.jar", false);
        zip(classes, "full.jar", true);
    }

    private static Path write(String name, String text) throws IOException {
        Files.createDirectories(work.resolve(name).getParent());
        return Files.writeString(work.resolve(name), text);
    }

    private static void zip(Path classes, String name, boolean folders) throws IOException {
        try (var out = new ZipOutputStream(Files.newOutputStream(work.resolve(name)));
                Stream<Path> all = Files.walk(classes)) {
            for (Path path : all.skip(1).toList()) {
                String entry = classes.relativize(path).toString().replace('\\', '/');
                if (Files.isRegularFile(path)) {
                    out.putNextEntry(new ZipEntry(entry));
                    Files.copy(path, out);
                } else if (folders) {
                    out.putNextEntry(new ZipEntry(entry + "/"));
                }
            }
        }
    }

    private static Class<?> owner(String place, boolean asModule) throws Exception {
        Path path = work.resolve(place);
        if (!asModule) {
            return new URLClassLoader(new URL[] {path.toUri().toURL()}, null).loadClass("shop.Main");
        }
        var graph =
                ModuleLayer.boot().configuration().resolve(ModuleFinder.of(path), ModuleFinder.of(), Set.of("shop"));
        return ModuleLayer.boot()
                .defineModulesWithOneLoader(graph, null)
                .findLoader("shop")
                .loadClass("shop.Main");
    }

    @ParameterizedTest
    @CsvSource({
        "my classes,false",
        "flat.jar,false",
        "full.jar,false",
        "my classes,true",
        "flat.jar,true",
        "full.jar,true"
    })
    void resourcesReadTheSame(String place, boolean asModule) throws Exception {
        Class<?> owner = owner(place, asModule);
        App app = App.create().templates(Assets.resources(owner, "/pages/"));
        app.get("/hi", request -> Reply.of("name", "Ada").template("hi"));
        app.serve("/site", Assets.resources(owner, "web/site").listFolders().buffer(4));
        app.serve("/one", Assets.resources(owner, "web/site/sub/deep/c.css"));
        TestClient client = app.test();

        assertThat(client.get("/hi").text()).isEqualTo("Hi Ada");
        assertThat(client.get("/one").header("Content-Type")).hasValue("text/css; charset=utf-8");
        assertThat(client.get("/site/sub/deep/c.css").text()).isEqualTo("c");
        assertThat(client.request("GET", "/site/a%20b.txt")
                        .header("Range", "bytes=3-5")
                        .send()
                        .text())
                .isEqualTo("345");
        String tag = client.get("/site/a%20b.txt").header("ETag").orElseThrow();
        assertThat(client.request("GET", "/site/a%20b.txt")
                        .header("If-None-Match", tag)
                        .send()
                        .status())
                .isEqualTo(304);
        assertThat(client.get("/site").text())
                .contains("\"/site/sub/\"", "\"/site/a%20b.txt\"")
                .doesNotContain("deep", ".env", "key");
        for (String target :
                List.of("/site/.env", "/site/no", "/site/-private/key.txt", "/site/..%5Csite-private%5Ckey.txt")) {
            assertThat(client.get(target).status()).as(target).isEqualTo(404);
        }
        for (String name : List.of("web/si", "", "web/../shop")) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> {
                        App other = App.create();
                        other.serve("/", Assets.resources(owner, name));
                        other.test();
                    })
                    .withMessageContaining("the resource \"" + name + "\" of shop.Main");
        }
    }

    @Test
    void aClosedRecordSaysWhichLineToAdd() throws Exception {
        Object item = ((Supplier<?>) owner("flat.jar", true).getConstructor().newInstance()).get();
        String remedy = "Add \"opens shop;\" to the module-info.java of shop";
        assertThat(Crashes.messageOf(App.create(), request -> Reply.of("items", List.of(item))))
                .contains(remedy);
        assertThat(Crashes.messageOf(App.create(), request -> Reply.json(item))).contains(remedy);
        assertThat(Crashes.messageOf(
                        App.create(), request -> Reply.of("item", item).inline("{{item.name}}")))
                .contains(remedy);
        App app = App.create();
        app.get("/", request -> Reply.of("name", "tea"));
        assertThatIllegalStateException()
                .isThrownBy(() -> app.test().get("/").json(item.getClass()))
                .withMessageContaining(remedy);
    }
}
