package dev.neaf.openapi;

import dev.neaf.Field;
import dev.neaf.RouteInfo;
import dev.neaf.Rule;
import dev.neaf.openapi.Template.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the paths that a route answers. OpenAPI has no optional variables, so there is a path with and one without. */
final class Templates {
    private static final int MOST = 32;

    private Templates() {}

    /** Returns none for a regular expression that no path template can stand for. */
    static List<Template> of(RouteInfo route) {
        String pattern = route.pattern();
        List<Template> templates = List.of(Template.EMPTY);
        int at = 0;
        for (Field<?> field : route.placeholders()) {
            Matcher found = Pattern.compile("(\\{)?([:?*>])" + Pattern.quote(field.name()) + "(?![\\p{L}\\p{Nd}_])")
                    .matcher(pattern);
            if (!found.find(at)) {
                return List.of();
            }
            String before = pattern.substring(at, found.start());
            String sigil = found.group(2);
            Variable variable = new Variable(field.name(), field.schema(), "*>".contains(sigil));
            templates = extend(templates, before, variable, "?>".contains(sigil));
            at = found.end() + (found.group(1) == null ? 0 : 1);
        }
        String rest = pattern.substring(at);
        if (route.isRegex()) {
            return templates.stream()
                    .flatMap(start -> RegexPath.append(start, rest).stream())
                    .toList();
        }
        if (route.pathInfo().isPresent()) {
            Rule<String> tail = Rule.text(route.pathInfo().get());
            return extend(templates, rest + "/", new Variable("pathInfo", tail.schema(), true), tail.accepts(""));
        }
        return templates.stream().map(start -> start.plus(rest)).toList();
    }

    /** Of two paths with one shape, the one that fills the earlier placeholder stays, as in matching. */
    private static List<Template> extend(List<Template> starts, String literal, Variable variable, boolean optional) {
        Map<String, Template> byShape = new LinkedHashMap<>();
        for (Template start : starts) {
            Template without = start.plus(literal);
            Template with = without.plus(variable);
            byShape.putIfAbsent(with.shape(), with);
            if (optional && byShape.size() < MOST) {
                byShape.putIfAbsent(without.shape(), without);
            }
        }
        return new ArrayList<>(byShape.values());
    }
}
