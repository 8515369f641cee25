package dev.neaf.bench.routing;

import java.util.ArrayList;
import java.util.List;

/** Route tables whose routes share long prefixes, since evenly spread ones flatter a router. */
final class Tables {
    private Tables() {}

    /** Returns about 200 routes in the manner of GitHub's API. */
    static List<String> github() {
        List<String> routes = new ArrayList<>();
        pages(routes, "", "emojis events feeds issues licenses meta notifications organizations rate_limit user zen");
        pages(routes, "/search", "code commits issues labels repositories topics users");
        pages(routes, "/user", "blocks emails followers following issues orgs repos starred subscriptions teams");
        collections(routes, "/user", "keys gpg_keys installations migrations packages codespaces");
        collections(routes, "", "gists teams projects authorizations advisories");
        pages(routes, "/gists/:id", "comments commits forks star");
        pages(routes, "/teams/:id", "discussions invitations members projects repos");
        routes.addAll(List.of("/users/:user", "/orgs/:org", "/repos/:owner/:repo"));
        pages(routes, "/users/:user", "events followers following gists keys orgs repos starred subscriptions");
        pages(routes, "/orgs/:org", "blocks events issues members public_members repos");
        collections(routes, "/orgs/:org", "hooks invitations migrations packages rulesets teams");
        String repo = "/repos/:owner/:repo";
        pages(routes, repo, "assignees branches collaborators contributors events forks languages license readme");
        pages(routes, repo, "stargazers subscribers subscription tags teams topics");
        pages(routes, repo + "/stats", "code_frequency commit_activity contributors participation punch_card");
        pages(routes, repo + "/traffic", "clones views");
        collections(routes, repo, "autolinks check-runs check-suites comments commits deployments environments hooks");
        collections(routes, repo, "invitations issues keys labels milestones pulls releases rulesets");
        collections(routes, repo + "/git", "blobs commits refs tags trees");
        collections(routes, repo + "/actions", "artifacts caches jobs runners runs secrets variables workflows");
        pages(routes, repo + "/issues/:id", "assignees comments events labels lock reactions timeline");
        pages(routes, repo + "/pulls/:id", "comments commits files merge requested_reviewers reviews");
        pages(routes, repo + "/actions/runs/:id", "approvals artifacts jobs logs timing");
        return routes;
    }

    /** Returns routes of which half are literal. Their paths are equally long in a table of any size. */
    static List<String> generated(int size) {
        List<String> routes = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            String resource = "resource" + (100_000 + i / 2);
            routes.add(i % 2 == 0 ? "/api/v1/" + resource : "/api/v1/accounts/:account/" + resource + "/:id");
        }
        return routes;
    }

    private static void pages(List<String> routes, String prefix, String names) {
        for (String name : names.split(" ", -1)) {
            routes.add(prefix + "/" + name);
        }
    }

    private static void collections(List<String> routes, String prefix, String names) {
        for (String name : names.split(" ", -1)) {
            routes.add(prefix + "/" + name);
            routes.add(prefix + "/" + name + "/:id");
        }
    }
}
