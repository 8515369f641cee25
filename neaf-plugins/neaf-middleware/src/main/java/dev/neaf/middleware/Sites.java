package dev.neaf.middleware;

import dev.neaf.Rule;
import java.util.List;
import java.util.Locale;

/** Hosts and origins as apps list them, where {@code *.} stands for any subdomain. */
final class Sites {
    private static final String HOST = "((\\*\\.)?[A-Za-z0-9_][A-Za-z0-9_.-]*|\\[[0-9A-Fa-f:.]+])";
    private static final String AN_ORIGIN = "an origin such as https://example.org, without a path";
    private static final String A_HOST = "a host such as example.org or *.example.org, without a port";

    private Sites() {}

    static Rule<String> host() {
        return Rule.text(HOST).named("BAD_HOST", "must be " + A_HOST).map(Sites::lower);
    }

    /** Returns a rule that gives an origin as browsers send it, or {@code *} where any may be allowed. */
    static Rule<String> origin(boolean allowsAny) {
        return Rule.text((allowsAny ? "\\*|" : "") + "[A-Za-z][A-Za-z0-9+.-]*://" + HOST + "(:\\d{1,5})?")
                .named("BAD_ORIGIN", "must be " + AN_ORIGIN)
                .map(origin -> lower(origin).replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2"));
    }

    static List<String> hosts(String... hosts) {
        return Options.checked(host(), A_HOST, hosts);
    }

    static List<String> origins(boolean allowsAny, String... origins) {
        return Options.checked(origin(allowsAny), AN_ORIGIN, origins);
    }

    /** Returns whether a host or origin is among those listed. */
    static boolean include(List<String> listed, String site) {
        for (String entry : listed) {
            int star = entry.indexOf('*');
            if (star < 0 ? entry.equals(site) : fits(entry.substring(0, star), entry.substring(star + 1), site)) {
                return true;
            }
        }
        return false;
    }

    private static boolean fits(String before, String after, String site) {
        return site.length() > before.length() + after.length()
                && site.startsWith(before)
                && site.endsWith(after)
                && site.substring(before.length(), site.length() - after.length())
                        .chars()
                        .allMatch(c -> (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || ".-_".indexOf(c) >= 0);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
