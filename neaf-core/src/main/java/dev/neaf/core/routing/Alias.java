package dev.neaf.core.routing;

import dev.neaf.core.routing.Part.Placeholder;
import dev.neaf.core.setup.SetupError;
import java.util.ArrayList;
import java.util.List;

/** A second pattern for the routes at a target pattern. */
record Alias(PathPattern pattern, PathPattern target, String source, int registered) {
    /**
     * Returns copies, at this alias's pattern, of the routes among these that have the target pattern.
     *
     * @throws SetupError if one of them would not work there, or would lose its bridge
     */
    List<Row> copy(List<Row> rows) {
        List<Row> copies = new ArrayList<>();
        for (Row row : rows) {
            if (row.template.pattern.text().equals(target.text())
                    && !row.isBridge()
                    && !row.template.tail.isRegexRoute()
                    && !row.methods.isEmpty()) {
                copies.add(row.copyAt(patternFor(row), source, registered));
            }
        }
        return copies;
    }

    SetupError mistake(String problem) {
        return new SetupError("The alias " + pattern.text() + " at " + source + " " + problem + ".");
    }

    private PathPattern patternFor(Row row) {
        if (row.draft.kind == Kind.MOUNT) {
            throw mistake("points at the mounted app " + row + ". An app can be mounted at one path only");
        }
        for (Placeholder needed : target.placeholders()) {
            Placeholder given = pattern.placeholder(needed.name());
            if (given == null || given.sigil() != needed.sigil()) {
                throw mistake("lacks the placeholder " + needed.sigil() + needed.name() + " of the route " + row);
            }
        }
        RouteDraft bridge = row.draft.bridge;
        if (bridge == null) {
            return pattern;
        }
        PathPattern rest = pattern.below(bridge.pattern);
        if (rest == null) {
            throw mistake("would take the route " + row + " from under its bridge at " + bridge.source
                    + ". Start the alias with " + bridge.pattern.text());
        }
        return bridge.pattern.then(rest);
    }
}
