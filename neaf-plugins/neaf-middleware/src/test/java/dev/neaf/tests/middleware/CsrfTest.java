package dev.neaf.tests.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import dev.neaf.middleware.Csrf;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsrfTest extends Fixture {
    @BeforeEach
    void describe() {
        app.install(new Csrf().trust("https://friend.test").exclude("/hook"));
        app.get("/form", request -> Reply.of().inline("{{-csrf}}")).nonBlocking();
        app.get("/plain", request -> Reply.of().inline("no form"));
        app.get("/data", request -> Reply.of("a", 1).view("json"));
        app.get("/refused", request -> {
            throw new HttpError(409, request.get(Csrf.TOKEN));
        });
        app.error(409, (req, error) -> Reply.of().inline("{{-csrf}}"));
        Form<Map<String, Object>> form = Form.of(Field.of("name", Rule.text())).rejectUnknown();
        app.post("/form", request -> Reply.json(request.form(form).data()));
    }

    @Test
    void aTokenFromATemplateWorksInAFieldOrAHeader() {
        TestResponse page = send("GET /form");
        String token = page.text();

        assertThat(page.header("Set-Cookie").orElseThrow()).contains("HttpOnly");
        assertThat(page.header("Vary").orElseThrow()).contains("Cookie");
        assertThat(send("GET /form").text()).isNotEqualTo(token);
        assertThat(client().post("/form", Map.of("name", "Ada", "_csrf", token)).text())
                .isEqualTo("{\"name\":\"Ada\"}");
        assertThat(send("DELETE /page", "X-CSRF-Token", token).status()).isEqualTo(200);
        assertThat(call("POST /page")
                        .field("_csrf", token)
                        .upload("file", "a.bin", new byte[10])
                        .send()
                        .status())
                .isEqualTo(200);
        assertThat(call("POST /page")
                        .upload("file", "a.bin", new byte[400_000])
                        .field("_csrf", token)
                        .send()
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aMissingWrongOrForeignTokenIsRefused() {
        String foreign;
        try (TestClient other = app.test()) {
            foreign = other.get("/form").text();
        }
        assertThat(send("POST /page", "X-CSRF-Token", foreign).status()).isEqualTo(403);
        String token = send("GET /form").text();

        assertThat(send("POST /page", "X-CSRF-Token", foreign).status()).isEqualTo(403);
        assertThat(send("POST /page", "X-CSRF-Token", "!" + token.substring(1)).status())
                .isEqualTo(403);
        assertThat(send("POST /page?_csrf=" + token).status()).isEqualTo(403);
        assertThat(send("PURGE /page").status()).isEqualTo(403);
        assertThat(send("POST /hook").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, same-origin, 200",
        "Sec-Fetch-Site, same-site, 403",
        "Sec-Fetch-Site, cross-site, 403",
        "Origin, http://shop.test, 200",
        "Origin, https://shop.test, 200",
        "Origin, https://friend.test, 200",
        "Origin, http://shop.test:81, 403",
        "Origin, https://other.test, 403",
        "Origin, null, 403"
    })
    void aGoodTokenDoesNotExcuseAForeignOrigin(String header, String value, int status) {
        String token = send("GET /form", "Host", "shop.test").text();

        assertThat(send("POST /page", "Host", "shop.test", "X-CSRF-Token", token, header, value)
                        .status())
                .isEqualTo(status);
    }

    @Test
    void pagesWithoutATokenSetNoCookie() {
        assertThat(send("GET /plain").text()).isEqualTo("no form");
        assertThat(send("GET /data").text()).isEqualTo("{\"a\":1}");
        assertThat(client().cookies()).isEmpty();
    }

    @Test
    void aMountedAppCanHaveItsOwnGuardForItsTemplates() {
        App inner = App.create().install(new Csrf());
        inner.route("/form", request -> Reply.of().inline("{{-csrf}}"));
        app.mount("/inner", inner);

        String token = send("GET /inner/form").text();

        assertThat(client().post("/inner/form", Map.of("_csrf", token)).status())
                .isEqualTo(200);
        assertThat(client().post("/inner/form", Map.of()).status()).isEqualTo(403);
    }

    @Test
    void aTokenOnAnErrorPageWorks() {
        String token = send("GET /refused").text();

        assertThat(send("POST /page", "X-CSRF-Token", token).status()).isEqualTo(200);
    }
}
