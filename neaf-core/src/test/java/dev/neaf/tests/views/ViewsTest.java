package dev.neaf.tests.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestResponse;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewsTest {
    record Book(String title, Optional<String> author, LocalDate due) {}

    private static final Book BOOK = new Book("Emma", Optional.empty(), LocalDate.of(2030, 1, 2));

    private final App app = App.create();

    private TestResponse answer(Reply reply) {
        app.get("/", request -> reply);
        return app.test().get("/");
    }

    @Test
    void jsonIsTheDefaultAndHidesOnlyTopLevelDashKeys() {
        TestResponse response = answer(Reply.of("z", Map.of("-kept", 1), "-hidden", 2, "a", null));
        assertThat(response.header("Content-Type")).hasValue("application/json; charset=utf-8");
        assertThat(response.text()).isEqualTo("{\"z\":{\"-kept\":1},\"a\":null}");
    }

    @Test
    void aJsonDocumentIsNeverSentInPlaceOfAPage() {
        assertThat(Crashes.messageOf(app, request -> Reply.json(BOOK).template("book")))
                .contains("Reply.json takes no template", "Reply.of(");
    }

    @Test
    void aJsonDocumentIsWholeAndIgnoresADefaultTemplate() {
        app.defaults(Reply.of().template("none"));
        assertThat(answer(Reply.json(Map.of("-a", BOOK))).text())
                .isEqualTo("{\"-a\":{\"title\":\"Emma\",\"author\":null,\"due\":\"2030-01-02\"}}");
    }

    @Test
    void settingsIndentAndSortMapsAndRecordsAlike() {
        app.set("json.pretty", true).set("json.sorted", true);
        assertThat(answer(Reply.of("z", List.of(1.5, List.of()), "book", BOOK)).text())
                .isEqualTo("""
                {
                  "book": {
                    "author": null,
                    "due": "2030-01-02",
                    "title": "Emma"
                  },
                  "z": [
                    1.5,
                    []
                  ]
                }""");
    }

    @Test
    void jsonpEscapesLineSeparators() {
        TestResponse response = answer(Reply.of("a", "\u2028\u2029").jsonp("app.on_1"));
        assertThat(response.header("Content-Type")).hasValue("application/javascript; charset=utf-8");
        assertThat(response.text()).isEqualTo("app.on_1({\"a\":\"\\u2028\\u2029\"});");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "alert(1)", "a.", ".a", "a..b", "1a", "a.1", "$", "é", "a\n", "a b"})
    void anUnsafeCallbackGivesPlainJson(String callback) {
        TestResponse response = answer(Reply.of().jsonp(callback));
        assertThat(response.header("Content-Type")).hasValue("application/json; charset=utf-8");
        assertThat(response.text()).isEqualTo("{}");
    }

    @Test
    void aViewOfTheAppsGivesItsTypeUnlessTheReplyHasOne() {
        app.view("shout", reply -> Reply.text(reply.model().get("word") + "!").type("text/x-shout"));
        Reply reply = Reply.of("word", "hey").view("shout").status(201).header("X-One", "a");
        app.get("/typed", request -> reply.type("text/csv"));
        TestResponse response = answer(reply);
        assertThat(response.text()).isEqualTo("hey!");
        assertThat(response.status()).isEqualTo(201);
        assertThat(response.header("X-One")).hasValue("a");
        assertThat(response.header("Content-Type")).hasValue("text/x-shout; charset=utf-8");
        assertThat(app.test().get("/typed").header("Content-Type")).hasValue("text/csv; charset=utf-8");
    }

    @Test
    void aBuiltInViewCanBeReplaced() {
        app.set("json.pretty", true).view("json", reply -> Reply.text("mine"));
        assertThat(answer(Reply.of()).text()).isEqualTo("mine");
    }

    @Test
    void anUnknownViewListsTheKnownOnes() {
        assertThat(Crashes.messageOf(app, request -> Reply.of().view("yaml"))).contains("yaml", "dump, json, template");
    }

    @Test
    void aViewMustReturnContent() {
        app.view("lazy", reply -> reply);
        assertThat(Crashes.messageOf(app, request -> Reply.of().view("lazy"))).contains("lazy", "Reply.text");
    }

    @Test
    void aForcedDumpShowsEverythingAsPlainText() {
        List<Object> loop = new ArrayList<>();
        loop.add(loop);
        app.set("view", "dump").get("/ready", request -> Reply.text("ready"));
        TestResponse response =
                answer(Reply.of("-secret", "<b>", "loop", loop).template("page").type("text/html"));
        assertThat(response.header("Content-Type")).hasValue("text/plain; charset=utf-8");
        assertThat(response.text()).contains("\"template\": \"page\"", "\"-secret\": \"<b>\"", "cannot be written");
        assertThat(app.test().get("/ready").text()).isEqualTo("ready");
    }

    @Test
    void aForcedViewMustExist() {
        assertThatIllegalStateException()
                .isThrownBy(app.set("view", "yaml")::test)
                .withMessageContainingAll("yaml", "dump, json, template");
    }
}
