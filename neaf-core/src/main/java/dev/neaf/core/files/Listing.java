package dev.neaf.core.files;

import dev.neaf.Reply;
import dev.neaf.Request;
import dev.neaf.core.http.Html;
import dev.neaf.core.http.HttpDates;
import dev.neaf.core.http.PercentCoding;
import dev.neaf.core.resources.AssetSet;
import dev.neaf.core.resources.Resource;
import dev.neaf.core.resources.Tree;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A folder's page. Its links are absolute, so they hold with and without a slash at the end of the address. */
final class Listing {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Index of %1$s</title>
            <style>
            :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; margin: 2rem }
            th, td { padding: .1rem 2rem .1rem 0; text-align: left }
            th:nth-child(2), td:nth-child(2) { text-align: right }
            </style>
            <h1>Index of %1$s</h1>
            <table>
            <tr><th>Name</th><th>Bytes</th><th>Modified</th></tr>
            %2$s</table>
            </html>
            """;

    private final String base;
    private final @Nullable String parent;
    private final List<Resource> entries;

    private Listing(String base, @Nullable String parent, List<Resource> entries) {
        this.base = base;
        this.parent = parent;
        this.entries = entries;
    }

    static Reply of(Request request, AssetSet assets, Tree tree, String folder) throws IOException {
        List<Resource> entries = tree.list(folder).stream()
                .filter(entry -> assets.dotFiles() || !entry.name().startsWith("."))
                .sorted(Comparator.comparing(entry -> !entry.isFolder()))
                .toList();
        String here = request.link(Map.of()).split("\\?", 2)[0];
        String parent = folder.isEmpty() ? null : here.substring(0, here.lastIndexOf('/') + 1);
        Listing listing = new Listing(here.endsWith("/") ? here : here + "/", parent, entries);
        String template = Objects.requireNonNull(assets.listing());
        return template.isEmpty()
                ? listing.page(request.path())
                : listing.model(request.path()).template(template);
    }

    private Reply model(String path) {
        List<Map<String, Object>> rows = entries.stream()
                .map(entry -> Map.<String, Object>of(
                        "name", entry.name(),
                        "href", href(entry),
                        "folder", entry.isFolder(),
                        "size", entry.size(),
                        "modified", HttpDates.format(entry.modified())))
                .toList();
        return Reply.of("path", path, "parent", parent, "entries", rows);
    }

    private Reply page(String path) {
        StringBuilder rows = new StringBuilder();
        if (parent != null) {
            rows.append(row(parent, "../", "", ""));
        }
        for (Resource entry : entries) {
            String modified = HttpDates.format(entry.modified());
            rows.append(
                    entry.isFolder()
                            ? row(href(entry), entry.name() + "/", "", modified)
                            : row(href(entry), entry.name(), Long.toString(entry.size()), modified));
        }
        return Reply.html(PAGE.formatted(Html.escape(path), rows));
    }

    private String href(Resource entry) {
        return base + PercentCoding.encode(entry.name()) + (entry.isFolder() ? "/" : "");
    }

    private static String row(String href, String name, String size, String modified) {
        return "<tr><td><a href=\"" + Html.escape(href) + "\">" + Html.escape(name) + "</a></td><td>" + size
                + "</td><td>" + modified + "</td></tr>\n";
    }
}
