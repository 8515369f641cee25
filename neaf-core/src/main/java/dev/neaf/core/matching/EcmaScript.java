package dev.neaf.core.matching;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Translates a pattern for JSON Schema and HTML, which use ECMAScript's {@code u} and {@code v} modes. There a dot
 * stops at a line break, words are ASCII, and most punctuation in a class needs an escape.
 */
final class EcmaScript {
    private static final String WORD = "\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}\\u200c\\u200d";
    private static final String ESCAPE = "\\\\(?:[pP]\\{\\w+}|x\\{\\w+}|x\\w\\w|u\\w{4}|.)";
    private static final Pattern TOKEN = Pattern.compile(
            "\\[\\^?(?:\\\\.|[^\\\\\\]])++]|\\(\\?(?:[:=!]|<[=!]|<\\w+>)?|(?:[*+?]|\\{[\\d,]+})[?+]?|" + ESCAPE + "|.",
            Pattern.DOTALL);
    private static final Pattern MEMBER = Pattern.compile(ESCAPE + "|.", Pattern.DOTALL);
    private static final Pattern SHARED_ESCAPE =
            Pattern.compile("\\\\(?:[dDsSwWtnrf]|x\\w\\w|u\\w{4}|[pP]\\{[LMNPSZC][a-z]?})");

    private final boolean wideWords;
    private final boolean dotAll;

    private EcmaScript(boolean wideWords, boolean dotAll) {
        this.wideWords = wideWords;
        this.dotAll = dotAll;
    }

    /** Returns nothing for flags and constructs that have no plain counterpart. */
    static Optional<String> translate(String source, int flags, boolean wideWords) {
        if ((flags & ~Pattern.DOTALL) != 0) {
            return Optional.empty();
        }
        EcmaScript translator = new EcmaScript(wideWords, flags != 0);
        StringBuilder out = new StringBuilder();
        boolean repeatable = false;
        for (Matcher tokens = TOKEN.matcher(Dialect.unquote(source)); tokens.find(); ) {
            String token = translator.token(tokens.group());
            // Only Java lets an anchor, a repetition or nothing at all be repeated.
            if (token == null || (!repeatable && "*+?{".indexOf(token.charAt(0)) >= 0)) {
                return Optional.empty();
            }
            repeatable = "*+?{(|^$".indexOf(tokens.group().charAt(0)) < 0;
            out.append(token);
        }
        return Optional.of(out.toString());
    }

    private @Nullable String token(String token) {
        return switch (token.charAt(0)) {
            case '[' -> charClass(token);
            case '(' -> token.equals("(?") ? null : token.matches("\\(\\?<\\w+>") ? "(" : token;
            case '*', '+', '?', '{' -> token.length() > 1 && token.endsWith("+") ? null : token;
            case ']', '}' -> "\\" + token;
            case '.' -> dotAll ? "[\\s\\S]" : ".";
            case '\\' ->
                wideWords && token.equalsIgnoreCase("\\w")
                        ? (token.equals("\\w") ? "[" : "[^") + WORD + "]"
                        : escape(token);
            default -> token;
        };
    }

    private @Nullable String charClass(String token) {
        int start = token.startsWith("[^") ? 2 : 1;
        if (token.length() <= start + 1 || token.contains("&&")) {
            return null;
        }
        String members = token.substring(start, token.length() - 1);
        StringBuilder out = new StringBuilder(token.substring(0, start));
        boolean mayStartRange = false;
        boolean endsRange = false;
        for (Matcher found = MEMBER.matcher(members); found.find(); ) {
            String member = found.group();
            if (member.equals("-") && mayStartRange && found.end() < members.length()) {
                out.append('-');
                mayStartRange = false;
                endsRange = true;
                continue;
            }
            String text = member(member);
            if (text == null) {
                return null;
            }
            out.append(text);
            mayStartRange = !endsRange && !member.matches("(?i)\\\\[dswp].*");
            endsRange = false;
        }
        return out.append(']').toString();
    }

    private @Nullable String member(String member) {
        if (member.equals("[") || (wideWords && member.equals("\\W"))) {
            return null;
        }
        if (wideWords && member.equals("\\w")) {
            return WORD;
        }
        return member.charAt(0) == '\\' ? escape(member) : literal(member.codePointAt(0));
    }

    private static @Nullable String escape(String escape) {
        if (SHARED_ESCAPE.matcher(escape).matches()) {
            return escape;
        }
        if (escape.startsWith("\\x{")) {
            return literal(Integer.parseInt(escape.substring(3, escape.length() - 1), 16));
        }
        int c = escape.codePointAt(1);
        return c < 128 && Character.isLetterOrDigit(c) ? null : literal(c);
    }

    /** Writes a character in a way that both modes take, in and out of a class. */
    private static String literal(int c) {
        if (c > 127 || c == ' ' || c == '_' || Character.isLetterOrDigit(c)) {
            return Character.toString(c);
        }
        return "^$\\.*+?()[]{}|/".indexOf(c) >= 0 ? "\\" + (char) c : "\\x%02x".formatted(c);
    }
}
