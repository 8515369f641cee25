package dev.neaf.tests.input;

import static dev.neaf.tests.input.Probe.FORM;
import static dev.neaf.tests.input.Probe.MULTIPART;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Cookie;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;

@PropertyDefaults(tries = 120)
class ParserPropertiesTest {
    private final Probe probe = new Probe(App.create()
            .set("limits.memory", 512)
            .set("proxies.trusted", "127.0.0.1")
            .set("proxies.headers", "forwarded"));

    @AfterProperty
    void close() {
        probe.close();
    }

    @Property(seed = "1")
    void queriesAndFormsGiveBackWhatWasEncoded(@ForAll("text") String name, @ForAll("texts") List<String> values) {
        String encoded = values.stream()
                .map(value -> "n" + URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value, UTF_8))
                .collect(Collectors.joining("&"));
        Probe.Reader reader = req -> req.params("n" + name, ".*");
        assertThat(probe.read(probe.get("/?" + encoded), reader)).isEqualTo(values);
        assertThat(probe.read(probe.post(FORM, encoded), reader)).isEqualTo(values);
    }

    @Property(seed = "2")
    void aValueIsDecodedAsTheJdkDoesOrRefused(@ForAll("escapes") String raw) {
        String answer = probe.text(
                probe.get("/?v=" + raw), req -> "=" + req.param("v", ".*").orElseThrow());
        String expected = raw.matches("([^%]|%\\p{XDigit}{2})*") ? URLDecoder.decode(raw, UTF_8) : "\uFFFD";
        if (expected.contains("\uFFFD")) {
            assertThat(answer).startsWith("400");
        } else {
            assertThat(answer).isEqualTo("=" + expected);
        }
    }

    @Property(seed = "3")
    void aCookieSurvivesAnyNeighbours(@ForAll("text") String value, @ForAll("noise") String noise) {
        String line = probe.respond(probe.get("/"), req -> req.response().setCookie(Cookie.of("own", value)))
                .header("Set-Cookie")
                .orElseThrow();
        String header = noise + "; " + line.substring(0, line.indexOf(';')) + ";" + noise;
        assertThat(probe.read(probe.get("/").header("Cookie", header), req -> req.cookie("own", ".*")))
                .isEqualTo(Optional.of(value));
    }

    @Property(seed = "4")
    void nothingThatAClientPrependsChangesWhatTheProxySaid(@ForAll("noise") String noise) {
        assertThat(probe.read(
                        probe.get("/")
                                .header("Forwarded", noise + ", for=192.0.2.7;proto=https;host=\"a.example:444\""),
                        req -> req.origin().address() + " " + req.origin().base()))
                .isEqualTo("192.0.2.7 https://a.example:444");
    }

    @Property(seed = "5")
    void anIpv6AddressIsWrittenShortAndMeansTheSame(@ForAll @Size(8) List<@IntRange(max = 1) Integer> groups)
            throws UnknownHostException {
        String full = groups.stream().map(group -> group == 0 ? "0000" : "0AB0").collect(Collectors.joining(":"));
        String written = probe.text(
                probe.get("/").header("Forwarded", "for=\"[" + full + "]\""),
                req -> req.origin().address());
        assertThat(written).matches("[0ab:]+").doesNotContain("0ab", ":0::", "::0");
        assertThat(InetAddress.getByName("[" + written + "]")).isEqualTo(InetAddress.getByName("[" + full + "]"));
    }

    @Property(seed = "6")
    void oddHeadersNeverCrash(@ForAll("noise") String noise) {
        var call = probe.post("text/plain;" + noise, "x");
        for (String name : List.of("Accept", "Forwarded", "Cookie")) {
            call.header(name, noise);
        }
        assertThat(probe.read(
                        call.header("Authorization", "Basic " + noise),
                        req -> "" + req.dump() + req.accepts("text/html")
                                + req.origin().basic(".*") + req.body().text()
                                + req.origin().base()))
                .isInstanceOf(String.class);
    }

    @Property(seed = "7")
    void partsComeBackByteForByte(
            @ForAll("contents") List<String> contents, @ForAll @IntRange(max = 17_000) int padding) {
        StringBuilder body = new StringBuilder("p".repeat(padding)).append("\r\n");
        for (String content : contents) {
            body.append("--XbX\r\nContent-Disposition: form-data; name=f; filename=a\r\n\r\n")
                    .append(content)
                    .append("\r\n");
        }
        assertThat(probe.read(
                        probe.post(MULTIPART, (body + "--XbX--").getBytes(ISO_8859_1)),
                        req -> req.body().uploads("f").stream()
                                .map(file -> new String(file.bytes(), ISO_8859_1))
                                .toList()))
                .isEqualTo(contents);
    }

    @Property(seed = "8", tries = 300)
    void aJumbledMultipartBodyIsReadOrRefused(@ForAll("jumble") String body) {
        assertThat(probe.text(
                        probe.post(MULTIPART, body.getBytes(ISO_8859_1)),
                        req -> "read " + req.params("f", ".*")
                                + req.body().uploads("f").stream()
                                        .map(file -> file.bytes().length)
                                        .toList()))
                .matches("(?s)(read|400|415) .*");
    }

    @Provide
    Arbitrary<String> text() {
        return joined(12, "a", " ", "+", "%", "&", "=", ";", "\"", "\n", "\0", "é", "😀", "\uFEFF", "%41");
    }

    @Provide
    Arbitrary<List<String>> texts() {
        return text().list().ofMaxSize(5);
    }

    @Provide
    Arbitrary<String> escapes() {
        return joined(5, "%", "%C3", "%a9", "%C3%A9", "%ED%A0%80", "%C0%AF", "%25", "4", "g", "+", "=");
    }

    @Provide
    Arbitrary<String> noise() {
        return joined(
                12,
                "\"",
                "\\",
                ",",
                ";",
                "=",
                " ",
                "%",
                "é",
                "for=",
                "host=",
                "q=",
                "charset=",
                "[",
                "]",
                ":",
                "127.0.0.1",
                "*/*",
                "text/html",
                "1");
    }

    @Provide
    Arbitrary<List<String>> contents() {
        return joined(12, "\r", "\n", "\r\n", "-", "\r\n--Xb", "ÿ", "\0", "x".repeat(5000))
                .list()
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<String> jumble() {
        String head = "--XbX\r\nContent-Disposition: form-data; name=f";
        return joined(
                        8,
                        head,
                        head + "\r\n\r\n",
                        "; filename=\"",
                        "; filename*=",
                        "'",
                        "\r\n",
                        "\r\n\r\n",
                        "\n",
                        "--XbX",
                        "ÿ",
                        "x")
                .map(middle -> head + middle + "\r\n--XbX--");
    }

    private static Arbitrary<String> joined(int most, String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
    }
}
