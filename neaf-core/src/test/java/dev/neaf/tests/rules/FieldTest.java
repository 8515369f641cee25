package dev.neaf.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.TestResponse;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FieldTest {
    private static final Field<Integer> N = Field.of("n", Rule.integer().max(9));

    private static TestResponse get(Field<?> field, String target) {
        App app = App.create();
        app.get("/", req -> Reply.text(String.valueOf((Object) req.param(field))));
        app.get("/strict", req -> Reply.text(String.valueOf((Object) req.param(field))))
                .strict();
        return app.test()
                .request("GET", target)
                .header("Accept", "application/json")
                .send();
    }

    @Test
    void aRequiredFieldIsRefusedByNameAndRule() {
        assertThat(get(N, "/?n=1&n=+2+").text()).isEqualTo("2");
        assertThat(get(N, "/?n=").status()).isEqualTo(422);
        assertThat(get(N, "/").text()).contains("parameter \\\"n\\\" is required");
        assertThat(get(N, "/?n=10").text()).contains("must be at most 9");
        assertThat(get(N.message("takes one digit"), "/?n=x").text()).contains("takes one digit");
    }

    @Test
    void aBadValueReadsAsMissingUnlessStrict() {
        assertThat(get(N.orElse(1), "/?n=x").text()).isEqualTo("1");
        assertThat(get(N.optional(), "/?n=x").text()).isEqualTo("Optional.empty");
        assertThat(get(N.orElse(1), "/strict?n=").text()).isEqualTo("1");
        assertThat(get(N.orElse(1), "/strict?n=x").status()).isEqualTo(422);
    }

    @Test
    void optionsCombine() {
        assertThat(get(N.optional().orElse(Optional.of(3)), "/").text()).isEqualTo("Optional[3]");
        assertThat(get(N.orElse(3).optional(), "/").text()).isEqualTo("Optional[3]");
        assertThat(get(N.orElse(1).ifInvalid(0), "/strict?n=x").text()).isEqualTo("0");
        assertThat(get(N.orElse(1).ifInvalid(0), "/strict").text()).isEqualTo("1");
        Field<Integer> counted = N.orElseGet(new AtomicInteger()::incrementAndGet);
        assertThat(List.of(get(counted, "/").text(), get(counted, "/").text())).containsExactly("1", "2");
    }

    @Test
    void aListTakesEveryValue() {
        Field<List<Integer>> list = Field.of("n", Rule.list(Rule.integer()));
        assertThat(get(list, "/?n=2&n=&n=1").text()).isEqualTo("[2, 1]");
        assertThat(get(list, "/?n%5B%5D=4&n%5B%5D=9").text()).isEqualTo("[4, 9]");
        assertThat(get(list, "/?n=1&n=x").text()).contains("[1] must be a whole number");
    }

    @Test
    void anUntickedBoxIsFalse() {
        Field<Boolean> box = Field.of("b", Rule.checkbox());
        assertThat(get(box, "/strict").text()).isEqualTo("false");
        assertThat(get(box, "/?b=0&b=on").text()).isEqualTo("true");
        assertThat(get(Field.of("b", Rule.checkbox().where("AGREE", "must be ticked", b -> b)), "/")
                        .text())
                .contains("must be ticked");
    }
}
