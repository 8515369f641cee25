package dev.neaf.views.markup;

import static dev.neaf.views.markup.Markup.raw;
import static dev.neaf.views.markup.Markup.tag;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class MarkupTest {
    @Test
    void escapesTextAndAttributesButNotRawMarkup() {
        assertThat(tag("p", "<b>&", raw("<br>")).attr("title", "\"'>"))
                .hasToString("<p title=\"&quot;&#39;&gt;\">&lt;b&gt;&amp;<br></p>");
    }

    @Test
    void takesEveryKindOfContent() {
        Markup all = Markup.of(
                1, null, List.of("a", tag("i")), Stream.of("b"), Optional.of("c"), Optional.empty(), Path.of("d"));
        assertThat(all).hasToString("1a<i></i>bcd");
    }

    @Test
    void keepsAttributesInOrderAndLeavesOutAbsentOnes() {
        Element plain = tag("input").attr("type", "checkbox").attr("id", null);
        assertThat(plain.flag("checked", true)
                        .flag("disabled", false)
                        .classIf("a", true)
                        .classIf("b", false)
                        .classIf("c", true)
                        .attrs(Map.of("min", 1)))
                .hasToString("<input type=\"checkbox\" checked=\"checked\" class=\"a c\" min=\"1\" />");
        assertThat(plain).hasToString("<input type=\"checkbox\" />");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1a", "a b", "a>", "a=\"", "a/", "-a"})
    void refusesNamesThatAreNone(String name) {
        assertThatIllegalArgumentException().isThrownBy(() -> tag(name));
        assertThatIllegalArgumentException().isThrownBy(() -> tag("p").attr(name, "x"));
    }

    @Test
    void writesAPageToAnAppendable() throws Exception {
        StringWriter out = new StringWriter();
        Markup.html("en", tag("script").attr("src", "a.js"), tag("body").add(tag("hr")))
                .writeTo(out);
        assertThat(out)
                .hasToString(
                        "<!doctype html>\n<html lang=\"en\"><script src=\"a.js\"></script><body><hr /></body></html>");
    }

    @Test
    void anXmlDocumentTakesAnyDoctype() {
        Markup page = Markup.of(raw("<!DOCTYPE html>"), tag("html", tag("p")).attr("xml:lang", "fi"));
        assertThat(Markup.xml(page).toString()).endsWith("?>\n<!DOCTYPE html><html xml:lang=\"fi\"><p /></html>");
    }

    @Test
    void indentsOnlyWhereThereIsNoText() {
        assertThat(Markup.xml(tag("rss", tag("item", tag("link", "a"), tag("p", "b", tag("q", tag("r"))), tag("x"))))
                        .pretty(2))
                .isEqualTo("""
                        <?xml version="1.0" encoding="UTF-8"?>
                        <rss>
                          <item>
                            <link>a</link>
                            <p>b<q><r /></q></p>
                            <x />
                          </item>
                        </rss>""");
    }

    @Test
    void anXmlParserReadsBackAnyText() throws Exception {
        var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
        List<String> pieces =
                List.of("<", ">", "&", "\"", "'", "]]>", "\r", "\n", "\t", " ", "é", "😀", "\0", "&amp;", "<!--");
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            String text = String.join(
                    "", random.ints(8, 0, pieces.size()).mapToObj(pieces::get).toList());
            String xml = Markup.xml(tag("a", text).attr("b", text)).toString();
            var root = parser.parse(new InputSource(new StringReader(xml))).getDocumentElement();
            assertThat(List.of(root.getTextContent(), root.getAttribute("b")))
                    .containsOnly(text.replace('\0', '\uFFFD'));
        }
    }
}
