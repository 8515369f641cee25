package dev.neaf.tests.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Cookie;
import dev.neaf.Field;
import dev.neaf.Rule;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CookiesTest {
    private static final Cookie A = Cookie.of("a", "1");

    @AutoClose
    private final Probe probe = new Probe();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x=1; c=caf%C3%A9+%3B                   | café+;
            n=two words; j={"a":1}; flag; =; c=k7  | k7
            t="open; c=k7                          | k7
            c="quoted"                             | quoted
            c=a=b==                                | a=b==
            c=first;c=last                         | last
            c=good; c=100%; c=%FF                  | good
            C=other; cc=other                      | none
            """)
    void cookiesAreReadAsBrowsersWriteThem(String header, String value) {
        assertThat(probe.read(
                        probe.get("/").header("Cookie", header),
                        req -> req.cookie("c", ".*").orElse("none")))
                .isEqualTo(value);
    }

    @Test
    void everyAttributeIsWritten() {
        Instant later = Instant.ofEpochSecond(4102444800L);
        assertThat(sent(probe, Cookie.of("c", "é; b\r\n"))).containsExactly("c=%C3%A9%3B%20b%0D%0A; Path=/");
        assertThat(sent(
                        probe,
                        A.path("/é;x")
                                .domain("example.org")
                                .expires(later)
                                .httpOnly(true)
                                .sameSite("none")
                                .partitioned(true)))
                .containsExactly("a=1; Path=/%C3%A9%3Bx; Domain=example.org; Expires=Fri, 01 Jan 2100 00:00:00 GMT;"
                        + " Secure; HttpOnly; SameSite=None; Partitioned");
        assertThat(sent(probe, A.ttl(Duration.ofMillis(1)).expires(later)).get(0))
                .startsWith("a=1; Path=/; Max-Age=1; Expires=")
                .doesNotContain("2100");
        assertThat(sent(probe, A.ttl(Duration.ZERO).expires(later))).containsExactly("a=1; Path=/");
        assertThat(sent(probe, A.expires(Instant.MAX)).get(0)).contains("31 Dec 9999");
    }

    @Test
    void aCookieReplacesOnlyItsLike() {
        assertThat(sent(probe, A, A.path("/x"), A.domain("b.example"), Cookie.of("ab", "1"), Cookie.of("a", "2")))
                .containsExactly("a=1; Path=/x", "a=1; Path=/; Domain=b.example", "ab=1; Path=/", "a=2; Path=/");
    }

    @Test
    void whatBrowsersWouldDropIsRefused() {
        for (Cookie bad : List.of(
                Cookie.of("a b", "1"),
                Cookie.of("", "1"),
                Cookie.of("a", "x".repeat(4096)),
                Cookie.of("__Host-a", "1").path("/x"),
                A.path("x"),
                A.domain("a; Secure"),
                A.sameSite("Lux"),
                A.sameSite("None").secure(false))) {
            assertThat(probe.read(probe.get("/"), req -> req.response().setCookie(bad)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
        assertThatThrownBy(App.create().set("cookies.samesite", "Lux")::test)
                .hasMessageContainingAll("cookies.", "SameSite");
    }

    @Test
    void defaultsAndThePrefixApplyBothWays() {
        App app = App.create()
                .set("cookies.prefix", "shop_")
                .set("cookies.path", "/shop")
                .set("cookies.secure", true)
                .set("cookies.httponly", true)
                .set("cookies.samesite", "strict");
        try (Probe shop = new Probe(app)) {
            assertThat(sent(
                            shop,
                            A,
                            Cookie.of("b", "2").secure(false).httpOnly(false).sameSite("Lax")))
                    .containsExactly(
                            "shop_a=1; Path=/shop; Secure; HttpOnly; SameSite=Strict",
                            "shop_b=2; Path=/shop; SameSite=Lax");
            assertThat(shop.respond(shop.get("/"), req -> req.response().deleteCookie("a"))
                            .header("Set-Cookie")
                            .orElseThrow())
                    .startsWith("shop_a=; Path=/shop; Max-Age=0; Expires=Thu, 01 Jan 1970");
            assertThat(shop.read(
                            shop.get("/").header("Cookie", "shop_a=5; a=6"),
                            req -> req.cookie(Field.of("a", Rule.integer()))))
                    .isEqualTo(5);
        }
    }

    private static List<String> sent(Probe to, Cookie... cookies) {
        return to.respond(to.get("/"), req -> {
                    List.of(cookies).forEach(req.response()::setCookie);
                    return "";
                })
                .headers()
                .get("Set-Cookie");
    }
}
