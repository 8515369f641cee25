package dev.neaf.tests.routing;

import static dev.neaf.tests.routing.OracleRoute.pick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Handler;
import dev.neaf.Reply;
import dev.neaf.Routes;
import dev.neaf.TestClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** No spelling of a path or method reaches a handler without the hooks, filters and bridges that guard it. */
class GuardsTest {
    private static final List<String> PATHS = List.of(
            "/admin",
            "/admin/users/7",
            "/admin/a.json",
            "/admin.json",
            "/admin/files/a/b",
            "/admin/regex/a",
            "/admin/people/7",
            "/admin/shortcut",
            "/admin/in/page/a",
            "/admin/in/deep/a",
            "/open/page",
            "/docs/a/b/edit",
            "/read/a");
    private static final List<String> METHODS =
            List.of("GET", "GET", "GET", "HEAD", "POST", "OPTIONS", "PURGE", "get", "Head");
    private static final List<String> SEPARATORS = List.of(
            "//",
            "/./",
            "/%2e/",
            "/x/../",
            "/x/%2E%2e/",
            "/x%2Fy/../",
            "/../",
            "%2F",
            "%2f..%2f",
            "%252F",
            "%5C",
            ";/",
            "/..;/",
            "/open/../",
            "/%2F/",
            "%00/",
            "%20/",
            "./");

    private final List<String> passed = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final Set<String> handlers = new TreeSet<>();
    private final List<String> reached = new CopyOnWriteArrayList<>();

    @Property(tries = 2, seed = "8", shrinking = ShrinkingMode.OFF)
    void everyHandlerRunsBehindItsGuards(@ForAll Random random) {
        reached.clear();
        try (TestClient client = guardedApp().test()) {
            for (int i = 0; i < 1500; i++) {
                String method = pick(random, METHODS);
                String target = respell(pick(random, PATHS), random);
                passed.clear();
                int status = client.request(method, target).send().status();
                assertThat(faults).as("%s %s", method, target).isEmpty();
                assertThat(status).as("%s %s", method, target).isIn(200, 204, 400, 404, 405);
            }
        }
        assertThat(new TreeSet<>(reached)).isEqualTo(handlers);
    }

    private App guardedApp() {
        App app = App.create();
        app.preLogic(request -> passed.add("hook")).path("/admin");
        app.filter((request, next) -> {
                    passed.add("filter");
                    return next.handle(request);
                })
                .path("/admin");
        Routes.Bridge admin = app.bridge("/admin", guard("bridge"));
        String all = "hook filter bridge";
        admin.any("", behind("home", all));
        admin.route("/users/:id", behind("user", all)).order(-1);
        admin.get("/?name.json", behind("json", all));
        app.get("/admin/files", behind("files", all)).pathInfo(".*");
        app.get(Pattern.compile("/admin/regex/.*"), behind("regex", all));
        app.alias("/admin/people/:id", "/admin/users/:id");
        app.get(
                "/open/page",
                request -> behind("page", request.path().equals("/open/page") ? "" : all)
                        .handle(request));
        app.alias("/admin/shortcut", "/open/page");

        App inner = App.create();
        inner.preLogic(request -> passed.add("innerHook")).path("/deep");
        inner.bridge("/deep", guard("innerBridge")).any("/:name", behind("deep", all + " innerHook innerBridge"));
        inner.get("/page/:name", behind("inner", all));
        app.mount("/admin/in", inner);

        app.bridge(
                        "/docs/*page",
                        request -> guard("page="
                                        + request.capture("page").orElseThrow().hashCode())
                                .handle(request))
                .any(
                        "/edit",
                        request -> behind(
                                        "edit",
                                        "page="
                                                + request.capture("page")
                                                        .orElseThrow()
                                                        .hashCode())
                                .handle(request));

        app.preLogic(request -> passed.add("getHook")).path("/read").methods("GET");
        app.bridge("/read/*rest", guard("getBridge")).methods("GET");
        app.get("/read/:name", behind("read", "getHook getBridge"));
        handlers.addAll(List.of("page", "edit"));
        return app;
    }

    private Handler guard(String name) {
        return request -> {
            passed.add(name);
            return Reply.next();
        };
    }

    private Handler behind(String name, String guards) {
        handlers.add(name);
        return request -> {
            reached.add(name);
            if (!guards.isEmpty() && !passed.containsAll(List.of(guards.split(" ")))) {
                faults.add(name + " ran after " + passed + ", not " + guards);
            }
            return Reply.text(name);
        };
    }

    private static String respell(String path, Random random) {
        List<String> out = new ArrayList<>(List.of(random.nextInt(8) == 0 ? "http://localhost/" : "/"));
        for (char c : path.substring(1).toCharArray()) {
            int dice = random.nextInt(60);
            if (c == '/') {
                out.add(dice < 25 ? pick(random, SEPARATORS) : "/");
            } else if (dice == 0) {
                out.add(String.valueOf(c).toUpperCase(Locale.ROOT));
            } else {
                out.add(dice < 10 ? "%" + Integer.toHexString(c) : String.valueOf(c));
            }
        }
        out.add(random.nextBoolean() ? "" : pick(random, random.nextBoolean() ? SEPARATORS : List.of("?/..", "%2Fx")));
        return String.join("", out);
    }
}
