package dev.neaf.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.neaf.App;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.TestClient;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FormTest {
    record Guest(String name, Optional<Integer> age) {}

    record Booking(Guest host, List<Guest> guests, List<Integer> rooms, boolean pets) {}

    private static final Form<Guest> GUEST = Form.of(
            Guest.class,
            Field.of("name", Rule.text("\\w+").minLength(2)),
            Field.of("age", Rule.integer().min(0)).optional());
    private static final Form<Booking> BOOKING = Form.of(
            Booking.class,
            Field.of("host", Rule.object(GUEST)),
            Field.of("guests", Rule.list(Rule.object(GUEST)).unique()).orElse(List.of()),
            Field.of("rooms", Rule.list(Rule.integer())).orElse(List.of()),
            Field.of("pets", Rule.checkbox()));

    static List<String> codes(Form.Result<?> result) {
        return result.problems().stream()
                .map(problem -> problem.field() + " " + problem.code())
                .toList();
    }

    private static <T> Form.Result<T> check(Form<T> form, String query) {
        Map<String, List<String>> params = new LinkedHashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.replace("%5B", "[").replace("%5D", "]").split("=", -1);
            params.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1]);
        }
        return form.checkParams(params);
    }

    @Test
    void readsEverySourceAlike() {
        App app = App.create();
        app.route("/", req -> Reply.text(req.form(GUEST).data().toString()));
        TestClient client = app.test();
        assertThat(List.of(
                        client.get("/?name=Ann&age=3&admin=1"),
                        client.post("/", Map.of("name", "Ann", "age", "3")),
                        client.request("POST", "/")
                                .field("name", "Ann")
                                .field("age", "3")
                                .upload("f", "f", new byte[1])
                                .send(),
                        client.request("POST", "/")
                                .json(Map.of("name", "Ann", "age", 3))
                                .send()))
                .allSatisfy(response -> assertThat(response.text()).isEqualTo("Guest[name=Ann, age=Optional[3]]"));
        assertThat(client.get("/").status()).isEqualTo(422);
    }

    @Test
    void reportsEveryErrorAndKeepsWhatWasTyped() {
        var result = check(BOOKING, "host.name=A&guests[0][name]=Bo&guests[7].age=-1&rooms=1&rooms=x&pets=on&other=1");
        assertThat(codes(result))
                .containsExactly(
                        "host.name TOO_SHORT",
                        "guests[7].name REQUIRED",
                        "guests[7].age TOO_LOW",
                        "rooms[1] BAD_FORMAT");
        assertThat(result.errors()).containsEntry("host.name", "must have at least 2 characters");
        assertThat(result.values()).isEqualTo(Map.of("pets", true));
        assertThat(result.raw())
                .isEqualTo(Map.of(
                        "host", Map.of("name", "A"),
                        "guests", List.of(Map.of("name", "Bo"), Map.of("age", "-1")),
                        "rooms", List.of("1", "x"),
                        "pets", "on"));
        assertThatThrownBy(result::data)
                .isInstanceOf(HttpError.class)
                .hasMessageContainingAll("422", "host.name", "rooms[1] must be a whole number");
    }

    @Test
    void ordersIndexesAndSkipsBlankRows() {
        var result = check(
                BOOKING,
                "host[name]=Al&guests[10].name=Cy&guests.9.name=Bo&guests[11].name=&rooms[]=4&rooms[]=&rooms[]=2");
        assertThat(result.data().guests()).extracting(Guest::name).containsExactly("Bo", "Cy");
        assertThat(result.data().rooms()).containsExactly(4, 2);
        assertThat(result.data().pets()).isFalse();
    }

    @Test
    void reportsAMissingObjectWhereTheClientCanSeeIt() {
        assertThat(codes(check(BOOKING, "pets=1"))).containsExactly("host.name REQUIRED");
        assertThat(codes(BOOKING.check(Map.of()))).containsExactly("host REQUIRED");
    }

    @Test
    void refusesTheWrongShape() {
        assertThat(codes(check(BOOKING, "host=x&guests[a]=1&rooms[0][b]=1")))
                .containsExactly("host BAD_FORMAT", "guests BAD_FORMAT", "rooms BAD_FORMAT");
        assertThat(codes(BOOKING.check(Map.of(
                        "host",
                        List.of(),
                        "guests",
                        Collections.singletonList(null),
                        "rooms",
                        List.of(Map.of()),
                        "pets",
                        Map.of()))))
                .containsExactly("host BAD_FORMAT", "guests[0] REQUIRED", "rooms[0] BAD_FORMAT", "pets BAD_FORMAT");
    }

    @Test
    void deepNamesAndHugeIndexesBuildNothing() {
        String deep = "[a]".repeat(300_000);
        var result = check(
                BOOKING,
                "host.name=Al&host" + deep + "=1&x" + deep + "=1&rooms[99999999999999999999]=2&rooms[2147483647]=1");
        assertThat(result.data().rooms()).containsExactly(1, 2);
        assertThat(codes(check(BOOKING, "host.name=Al&rooms[" + "9".repeat(100_000) + "]=1")))
                .containsExactly("rooms BAD_FORMAT");
    }

    @Test
    void boundsTheErrorsOfOneInput() {
        var form = Form.of(Field.of("n", Rule.list(Rule.list(Rule.integer()))));
        assertThat(form.check(Map.of("n", Collections.nCopies(5000, Collections.nCopies(5000, "x"))))
                        .problems())
                .hasSize(1000);
    }

    @Test
    void refusesItemsWhoseHashesAllCollide() {
        List<Map<String, String>> guests = IntStream.range(1 << 10, 1 << 11)
                .mapToObj(n -> Map.of(
                        "name", Integer.toBinaryString(n).replace("0", "Aa").replace("1", "BB")))
                .toList();
        assertThat(codes(BOOKING.check(Map.of("host", Map.of("name", "Al"), "guests", guests))))
                .containsExactly("guests TOO_COMPLEX");
    }

    @Test
    void takesWildcardsInOrder() {
        var form = Form.of(Field.of("room1", Rule.text()))
                .wildcard("guest\\d+", Rule.text("[A-Z]\\w*"))
                .wildcard("\\w+\\d", Rule.integer());
        var result = check(form, "room1=a&guest1=Ann&guest2=7&guest3=&room2=12&guestx=Cy");
        assertThat(result.values()).isEqualTo(Map.of("room1", "a", "guest1", "Ann", "room2", 12));
        assertThat(codes(result)).containsExactly("guest2 REGEX_NO_MATCH");
        assertThat(result.raw()).containsOnlyKeys("room1", "guest1", "guest2", "guest3", "room2");
    }

    @Test
    void hasAPolicyForUnknownFields() {
        var form = Form.of(Field.of("a", Rule.integer()));
        assertThat(check(form, "a=1&b=2").data()).isEqualTo(Map.of("a", 1));
        assertThat(check(form.keepUnknown(), "a=1&b=2&c=3&c=4").data())
                .isEqualTo(Map.of("a", 1, "b", "2", "c", List.of("3", "4")));
        assertThat(codes(check(form.rejectUnknown(), "a=1&b=2&a[x]=1")))
                .containsExactly("b UNKNOWN_FIELD", "a[x] UNKNOWN_FIELD");
        assertThatThrownBy(GUEST::keepUnknown).hasMessageContaining("Guest");
    }

    @Test
    void checksAcrossFieldsOnceEachIsGood() {
        var form = GUEST.where(
                "age",
                "TOO_YOUNG",
                "is too low for this name",
                guest -> guest.age().orElseThrow() > guest.name().length());
        assertThat(codes(check(form, "name=Ann&age=2"))).containsExactly("age TOO_YOUNG");
        assertThat(codes(check(form, "name=Ann&age=x"))).containsExactly("age BAD_FORMAT");
    }

    @Test
    void takesTheAppsWordingAndErrors() {
        var form = Form.of(
                        Field.of("a", Rule.text().minLength(3)),
                        Field.of("b", Rule.text().minLength(3)).message("ist zu kurz"),
                        Field.of("c", Rule.list(Rule.integer()).named("BAD_IDS", "must be ids")),
                        Field.of("d", Rule.text()))
                .message("TOO_SHORT", "braucht {limit} Zeichen");
        var result = check(form, "a=x&b=x&c=x&d=x").reject("d", "TAKEN", "is taken");
        assertThat(result.errors())
                .isEqualTo(Map.of("a", "braucht 3 Zeichen", "b", "ist zu kurz", "c", "must be ids", "d", "is taken"));
        assertThat(codes(result)).containsExactly("a TOO_SHORT", "b TOO_SHORT", "c BAD_IDS", "d TAKEN");
        assertThat(check(GUEST, "name=Ann").reject("name", "TAKEN", "is taken").isValid())
                .isFalse();
    }

    @Test
    void runsAValidatorOfOnesOwn() {
        Form<String> form = Form.custom((input, errors) -> {
            if (input.containsKey("bad")) {
                errors.add("bad", "PRESENT", "must go");
            }
            return input.containsKey("nothing") ? null : input.toString();
        });
        assertThat(check(form, "a=1&b=2&b=3&c[]=4").data()).isEqualTo("{a=1, b=[2, 3], c=[4]}");
        assertThat(check(form.message("PRESENT", "weg"), "bad=1").errors()).isEqualTo(Map.of("bad", "weg"));
        assertThat(codes(check(form, "nothing=1"))).containsExactly(" BAD_FORMAT");
    }

    @Test
    void writesAQueryThatReadsBack() {
        var result = check(BOOKING, "rooms=2&rooms=1&host[name]=Al&host[age]=&guests[5].name=Bo&pets=on&x=1");
        String query = result.query(Map.of());
        assertThat(query).isEqualTo("guests%5B0%5D.name=Bo&host.name=Al&pets=on&rooms=2&rooms=1");
        assertThat(check(BOOKING, query).data()).isEqualTo(result.data());
        assertThat(check(GUEST, "name=Ann&age=x").query(Map.of("name", "", "q", "a&b c")))
                .isEqualTo("q=a%26b%20c");
    }

    @Test
    void signsItsValues() {
        var form = Form.of(
                Field.of("id", Rule.integer()), Field.of("sig", Rule.text()).optional());
        String signature = check(form, "id=7").sign("key", Map.of());
        assertThat(signature).isEqualTo("PYruQaPFIyQ4dj6FZhOtCxEs49eZaWtn23GatCajb8s");
        assertThat(check(form, "sig=" + signature + "&id=7").isSigned("key", "sig"))
                .isTrue();
        assertThat(check(form, "sig=" + signature + "&id=8").isSigned("key", "sig"))
                .isFalse();
        assertThat(check(form, "sig=" + signature + "&id=7").isSigned("other", "sig"))
                .isFalse();
        assertThat(check(form, "id=7").isSigned("key", "sig")).isFalse();
    }
}
