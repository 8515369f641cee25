package dev.neaf.tests.middleware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.neaf.TestResponse;
import dev.neaf.middleware.BasicAuth;
import dev.neaf.middleware.Cors;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorsTest extends Fixture {
    private static final String FRIEND = "https://friend.test";
    private static final String ALLOW = "Access-Control-Allow-Origin";

    private TestResponse preflight(String origin, String method, String headers) {
        return send(
                "OPTIONS /page",
                "Origin",
                origin,
                "Access-Control-Request-Method",
                method,
                "Access-Control-Request-Headers",
                headers);
    }

    @Test
    void aPreflightIsAnsweredBeforeAuthentication() {
        app.install(BasicAuth.of(Map.of("ada", "secret")));
        app.install(Cors.allow(FRIEND).methods("get", "put").allowCredentials());

        TestResponse response = preflight(FRIEND, "PUT", "content-type,authorization");

        assertThat(response.status()).isEqualTo(204);
        assertThat(response.header(ALLOW)).hasValue(FRIEND);
        assertThat(response.header("Access-Control-Allow-Methods")).hasValue("GET, PUT");
        assertThat(response.header("Access-Control-Allow-Headers")).hasValue("content-type, authorization");
        assertThat(response.header("Access-Control-Allow-Credentials")).hasValue("true");
        assertThat(response.header("Access-Control-Max-Age")).hasValue("600");
        assertThat(preflight("https://other.test", "PUT", "").status()).isEqualTo(403);
        assertThat(preflight(FRIEND, "DELETE", "").status()).isEqualTo(403);
        assertThat(preflight(FRIEND, "PUT", "x-other").status()).isEqualTo(403);
        assertThat(send("OPTIONS /page", "Origin", FRIEND).status()).isEqualTo(401);
    }

    @ParameterizedTest
    @CsvSource({"/page", "/absent", "/crash"})
    void errorPagesAreSharedToo(String path) {
        app.install(Cors.allow(FRIEND).expose("X-Total"));

        TestResponse response = send("GET " + path, "Origin", FRIEND);

        assertThat(response.header(ALLOW)).hasValue(FRIEND);
        assertThat(response.header("Access-Control-Expose-Headers")).hasValue("X-Total");
        assertThat(send("GET " + path).header("Vary").orElseThrow()).contains("Origin");
    }

    @ParameterizedTest
    @CsvSource({
        "https://friend.test, true",
        "https://a.b.shop.test, true",
        "https://shop.test, false",
        "https://myshop.test, false",
        "http://a.shop.test, false",
        "https://a.shop.test:8443, false",
        "https://other.test/.shop.test, false",
        "https://friend.test.other.test, false",
        "null, false"
    })
    void originsMatchWhole(String origin, boolean allowed) {
        app.install(Cors.allow("HTTPS://Friend.test:443", "https://*.shop.test"));

        assertThat(send("GET /page", "Origin", origin).header(ALLOW).isPresent())
                .isEqualTo(allowed);
    }

    @Test
    void settingsInstallIt() {
        app.set("plugins.cors", Map.of("origins", "*", "headers", "*", "exclude", "/hook"));

        assertThat(send("GET /page").header(ALLOW)).hasValue("*");
        assertThat(send("GET /hook").header(ALLOW)).isEmpty();
        assertThat(preflight(FRIEND, "PUT", "x-any").header("Access-Control-Allow-Headers"))
                .hasValue("x-any");
    }

    @Test
    void unsafeOrImpossiblePoliciesAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Cors.allow("*").allowCredentials());
        assertThatIllegalArgumentException().isThrownBy(() -> Cors.allow(FRIEND + "/"));
        app.set("plugins.cors", Map.of("origins", "*", "credentials", true));
        assertThatIllegalStateException()
                .isThrownBy(app::test)
                .withMessageContainingAll("plugins.cors.origins", "credentials");
    }
}
