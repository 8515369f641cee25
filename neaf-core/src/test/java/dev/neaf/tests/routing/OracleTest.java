package dev.neaf.tests.routing;

import static dev.neaf.tests.routing.OracleRoute.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Reply;
import dev.neaf.TestClient;
import dev.neaf.TestResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** The router agrees with trying one regular expression for each route, on random tables and paths. */
class OracleTest {
    private static final List<String> SEGMENTS =
            List.of("a", "a", "a", "b", "b", "1", "1", "12", "ab", "a1", "a.b", "b.b", "1.a.b", ".b", "a§b", "§");
    private static final List<String> METHODS = List.of("GET", "GET", "GET", "HEAD", "POST", "PUT", "DELETE");

    @Property(tries = 120, seed = "20", shrinking = ShrinkingMode.OFF)
    void agreesOnCandidatesCapturesAndRefusals(@ForAll Random random) {
        App app = App.create();
        List<String> ran = new CopyOnWriteArrayList<>();
        List<OracleRoute> table = new ArrayList<>();
        for (int n = 1 + random.nextInt(20); n > 0; n--) {
            OracleRoute route = OracleRoute.random(random);
            if (table.stream().noneMatch(route::clashesWith)) {
                int number = table.size();
                table.add(route);
                route.addTo(app, request -> {
                    ran.add(number + ":" + request.route().captures());
                    return Reply.next();
                });
            }
        }
        try (TestClient client = app.test()) {
            for (int i = 0; i < 40; i++) {
                String method = pick(random, METHODS);
                StringBuilder path = new StringBuilder();
                for (int n = random.nextInt(5); n > 0; n--) {
                    path.append('/').append(pick(random, SEGMENTS));
                }
                ran.clear();
                TestResponse response = client.request(method, path.toString().replace("§", "%2F") + "/")
                        .send();
                assertThat(ran + " " + response.status() + " "
                                + response.header("Allow").orElse(""))
                        .as("%s %s in %s", method, path, table)
                        .isEqualTo(expected(table, method, path.toString()));
                Statistics.collect(response.status() == 405 ? "405" : ran.size() > 1 ? "several" : ran.size());
            }
        }
        Statistics.coverage(coverage -> List.of("405", "several", 0, 1)
                .forEach(kind -> coverage.check(kind).count(count -> count > 200)));
    }

    private static String expected(List<OracleRoute> table, String method, String path) {
        List<Integer> candidates = new ArrayList<>();
        Set<String> allowed = new TreeSet<>();
        boolean routed = false;
        for (int number = 0; number < table.size(); number++) {
            OracleRoute route = table.get(number);
            if (route.match(path) != null && route.takes(method)) {
                candidates.add(number);
                routed |= !route.isBridge();
            } else if (route.match(path) != null && !route.isBridge()) {
                METHODS.stream().filter(route::takes).forEach(allowed::add);
            }
        }
        List<String> ran = candidates.stream()
                .sorted(Comparator.comparing(
                        table::get, Comparator.comparingInt(OracleRoute::order).thenComparing(OracleRoute::rank)))
                .map(number -> number + ":" + table.get(number).match(path))
                .toList();
        return ran + (routed || allowed.isEmpty() ? " 404 " : " 405 " + String.join(", ", allowed));
    }
}
