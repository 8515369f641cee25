package dev.neaf.tests.views;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.views.markup.Markup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplatesTest {
    record Book(String title, Optional<String> author) {
        public boolean isLong() {
            return true;
        }

        public String getSecret() {
            return author.filter(String::isEmpty).orElseThrow(() -> new HttpError(403));
        }
    }

    private static final Reply MODEL = Reply.of("html", "<a href=\"x\">&'", "nothing", null, "blank", "")
            .with("none", List.of())
            .with("noErrors", Map.of())
            .with("zero", 0)
            .with("absent", Optional.empty())
            .with("present", Optional.of("here"))
            .with("value", "outer")
            .with("length", "long")
            .with("-hidden", "seen")
            .with("book", new Book("Emma", Optional.of("Austen")))
            .with("items", Arrays.asList("a", null, Optional.of("c")))
            .with("years", new TreeMap<>(Map.of(1815, "Emma")))
            .with("date", LocalDate.of(2030, 1, 2))
            .with("markup", Markup.tag("b", "<"));

    @TempDir
    Path folder;

    private final App app = App.create();

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private String page(Reply reply) {
        app.get("/", request -> reply);
        return app.test().get("/").text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {{html}}                                                      | &lt;a href=&quot;x&quot;&gt;&amp;&#39;
            {{{html}}}                                                    | <a href="x">&'
            [{{nothing}}{{missing}}{{missing.deep}}{{absent}}{{book.no}}] | []
            {{present}} {{book.title}} {{book.author}} {{book.long}}      | here Emma Austen true
            [{{#blank}}a{{/blank}}{{#none}}b{{/none}}{{#absent}}c{{/absent}}{{#noErrors}}d{{/noErrors}}] | []
            {{^blank}}a{{/blank}}{{^none}}b{{/none}}{{^absent}}c{{/absent}}{{^missing}}d{{/missing}} | abcd
            {{#zero}}{{.}}{{/zero}}                                       | 0
            {{#present}}{{.}} {{value}} {{length}}{{/present}}            | here outer long
            {{#items}}{{.}}{{zero}},{{/items}} {{items.size}} {{items.2}} | a0,0,c0, 3 c
            {{#years.entrySet}}{{key}}={{value}}{{/years.entrySet}}       | 1815=Emma
            {{date}} {{date.year}} {{-hidden}}[{{book.class}}]            | 2030-01-02 2030 seen[]
            {{markup}}                                                    | <b>&lt;</b>
            """)
    void showsValues(String template, String expected) {
        assertThat(page(MODEL.inline(template))).isEqualTo(expected);
    }

    @Test
    void textsBeatFoldersAndEarlierFoldersWinAndResourcesComeLast() throws IOException {
        write("one/a.mustache", "hidden");
        write("one/b.mustache", "\uFEFFone ");
        write("two/b.mustache", "hidden");
        write("two/sub/c.mustache", "two ");
        app.templates(Assets.of(folder.resolve("one")))
                .templates(Assets.of(folder.resolve("two")))
                .template("a", "text ");
        assertThat(page(Reply.of().inline("{{>a}}{{>b.mustache}}{{>sub/c}}{{>views/last}}")))
                .isEqualTo("text one two resource\n");
    }

    @Test
    void aLayoutGetsThePageUnescapedAndCanBeUndone() {
        app.template("frame", "<title>{{name}}</title>{{content}}|{{{content}}}")
                .template("page.html", "<p>{{name}}{{content}}</p>");
        app.defaults(Reply.of().layout("frame"));
        Reply reply = Reply.of("name", "{{x}}<", "content", "&").template("page.html");
        app.get("/bare", request -> reply.layout(""));
        app.get("/json", request -> Reply.of("a", 1));
        assertThat(page(reply)).isEqualTo("<title>{{x}}&lt;</title><p>{{x}}&lt;&amp;</p>|<p>{{x}}&lt;&amp;</p>");
        assertThat(app.test().get("/bare").text()).isEqualTo("<p>{{x}}&lt;&amp;</p>");
        assertThat(app.test().get("/json").text()).isEqualTo("{\"a\":1}");
    }

    @Test
    void aNamedViewShowsAJsonDocumentAsData() {
        assertThat(page(Reply.json(List.of(1, 2)).view("template").inline("{{#data}}{{.}};{{/data}}")))
                .isEqualTo("1;2;");
    }

    @ParameterizedTest
    @CsvSource({"production, old old, old", "development, new new, new"})
    void onlyDevelopmentReloads(String env, String named, String inline) throws IOException {
        write("page.mustache", "old {{>part}}");
        write("part.mustache", "old");
        App app = App.create("--env", env).templates(Assets.of(folder));
        app.get("/named", request -> Reply.of().template("page"));
        app.get("/inline", request -> Reply.of().inline("{{>part}}"));
        TestClient client = app.test();
        assertThat(client.get("/named").text() + " " + client.get("/inline").text())
                .isEqualTo("old old old");
        write("page.mustache", "new {{>part}}");
        write("part.mustache", "new");
        assertThat(client.get("/named").text()).isEqualTo(named);
        assertThat(client.get("/inline").text()).isEqualTo(inline);
    }

    @Test
    void anInlineTemplateBeyondTheBoundIsNotKept() throws IOException {
        write("part.mustache", "old");
        String huge = "{{!" + "x".repeat(1_000_000) + "}}{{>part}}";
        app.templates(Assets.of(folder));
        assertThat(page(Reply.of().inline(huge))).isEqualTo("old");
        write("part.mustache", "new");
        assertThat(app.test().get("/").text()).isEqualTo("new");
    }

    @Test
    void aMissingTemplateSaysWhereItWasLookedFor() {
        app.templates(Assets.of(folder));
        assertThat(Crashes.messageOf(app, request -> Reply.of().template("lost")))
                .contains("lost.mustache", folder.toString(), "resource \"templates\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../outside",
                "a/../../outside",
                "..\\outside",
                "/outside",
                "./a",
                "a\0",
                "link",
                "{{>../outside}}"
            })
    void nothingOutsideTheFolderIsATemplate(String name) throws IOException {
        write("outside.mustache", "secret");
        write("inner/a/b.mustache", "");
        Files.createSymbolicLink(folder.resolve("inner/link.mustache"), folder.resolve("outside.mustache"));
        app.templates(Assets.of(folder.resolve("inner")));
        Reply reply =
                name.startsWith("{") ? Reply.of().inline(name) : Reply.of().template(name);
        assertThat(Crashes.messageOf(app, request -> reply))
                .containsAnyOf("cannot name a template", "There is no template");
    }

    @Test
    void aFileInAnotherEncodingIsRefused() throws IOException {
        Files.writeString(folder.resolve("old.mustache"), "café", ISO_8859_1);
        app.templates(Assets.of(folder));
        assertThat(Crashes.messageOf(app, request -> Reply.of().template("old")))
                .contains("old.mustache", "UTF-8");
    }

    @Test
    void anErrorFromTheModelKeepsItsStatus() {
        app.get("/", request -> MODEL.inline("{{book.secret}}"));
        assertThat(app.test().get("/").status()).isEqualTo(403);
    }

    @Test
    void mistakesFailAtStartUpWithTheirLine() {
        assertThatIllegalStateException()
                .isThrownBy(() ->
                        App.create().templates(Assets.of(folder.resolve("no"))).test())
                .withMessageContainingAll(folder.resolve("no").toString(), "TemplatesTest.java:");
        assertThatIllegalStateException()
                .isThrownBy(() -> App.create().template("a", "{{#open}}").test())
                .withMessageContainingAll("a.mustache does not compile", "TemplatesTest.java:");
        assertThatIllegalStateException()
                .isThrownBy(() -> App.create().template("a.peb", "").test())
                .withMessageContainingAll("engine for .peb", "TemplatesTest.java:");
    }
}
