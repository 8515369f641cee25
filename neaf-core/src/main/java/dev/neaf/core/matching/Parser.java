package dev.neaf.core.matching;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the plain part of {@link Pattern}'s syntax: characters, classes, groups, choices and repetition. It sees only
 * patterns that compiled, and gives up on whatever else they hold.
 */
final class Parser {
    private static final int PLAIN_FLAGS = Pattern.DOTALL | Pattern.CASE_INSENSITIVE | Pattern.UNIX_LINES;

    /** Keeps the recursion over the tree shallow. */
    private static final int LONGEST = 1000;

    private final String text;
    private final Map<String, CharClass> classes = new HashMap<>();
    private int flags;
    private int at;
    private int groups;

    private Parser(String text, int flags) {
        this.text = text;
        this.flags = flags;
    }

    /** Returns the tree, or null for a pattern that only {@code java.util.regex} can run. */
    static @Nullable PatternNode parse(Pattern regex) {
        String text = Dialect.unquote(regex.pattern());
        if ((regex.flags() & ~PLAIN_FLAGS) != 0 || text.length() > LONGEST) {
            return null;
        }
        try {
            return new Parser(text, regex.flags()).whole();
        } catch (Unsupported e) {
            return null;
        }
    }

    private PatternNode whole() {
        if (skip("(?s)")) {
            flags |= Pattern.DOTALL;
        }
        if (skip("(?i)")) {
            flags |= Pattern.CASE_INSENSITIVE;
        }
        skip("^");
        return choice();
    }

    private PatternNode choice() {
        PatternNode first = sequence();
        if (!skip("|")) {
            return first;
        }
        PatternNode second = choice();
        return first instanceof CharClass a && second instanceof CharClass b
                ? a.or(b)
                : new PatternNode.Choice(first, second);
    }

    private PatternNode sequence() {
        List<PatternNode> parts = new ArrayList<>();
        while (at < text.length() && text.charAt(at) != '|' && text.charAt(at) != ')') {
            if (at == text.length() - 1 && skip("$")) {
                break;
            }
            parts.add(repeated(atom()));
        }
        return parts.size() == 1 ? parts.get(0) : new PatternNode.Sequence(parts);
    }

    private PatternNode repeated(PatternNode body) {
        int min;
        int max = PatternNode.UNBOUNDED;
        if (skip("*")) {
            min = 0;
        } else if (skip("+")) {
            min = 1;
        } else if (skip("?")) {
            min = 0;
            max = 1;
        } else if (skip("{")) {
            min = number();
            max = !skip(",") ? min : text.charAt(at) == '}' ? max : number();
            at++;
        } else {
            return body;
        }
        // java.util.regex has rules of its own for a round that takes nothing.
        if (!(body instanceof CharClass) && body.allowsEmpty()) {
            throw new Unsupported();
        }
        return new PatternNode.Repeat(body, min, max, !skip("?"));
    }

    private int number() {
        int start = at;
        while (Character.isDigit(text.charAt(at))) {
            at++;
        }
        return Integer.parseInt(text, start, at, 10);
    }

    private PatternNode atom() {
        int start = at;
        int c = next();
        return switch (c) {
            case '(' -> group();
            case '.' -> charClass(".", -1);
            case '[' -> {
                skipClass();
                yield charClass(text.substring(start, at), -1);
            }
            case '\\' -> {
                int literal = escape();
                yield literal >= 0 ? literal(literal) : charClass(text.substring(start, at), -1);
            }
            case '^', '$', '*', '+', '?', '{' -> throw new Unsupported();
            default -> literal(c);
        };
    }

    private PatternNode group() {
        boolean captures = !skip("?:");
        if (captures && skip("?")) {
            if (!skip("<") || !Character.isLetter(text.charAt(at))) {
                throw new Unsupported();
            }
            skipPast('>');
        }
        int number = captures ? ++groups : 0;
        PatternNode body = choice();
        at++;
        return captures ? new PatternNode.Group(number, body) : body;
    }

    private void skipClass() {
        skip("^");
        if (skip("]")) {
            throw new Unsupported();
        }
        for (int c = next(); c != ']'; c = next()) {
            if (c == '[') {
                skipClass();
            } else if (c == '\\') {
                escape();
            }
        }
    }

    /** Reads what follows a backslash, and returns the character that it stands for, or -1 to have it looked up. */
    private int escape() {
        int c = next();
        if (c > 127 || !Character.isLetterOrDigit(c)) {
            return c;
        }
        if (c == 'x' || c == 'u') {
            int start = at;
            if (skip("{")) {
                skipPast('}');
                return Integer.parseInt(text, start + 1, at - 1, 16);
            }
            at += c == 'x' ? 2 : 4;
            return Integer.parseInt(text, start, at, 16);
        }
        if ((c == 'p' || c == 'P') && next() == '{') {
            skipPast('}');
        } else if ("pPdDwWsShHvVtnrfae".indexOf(c) < 0) {
            throw new Unsupported();
        }
        return -1;
    }

    private CharClass literal(int c) {
        if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
            throw new Unsupported();
        }
        boolean folds = (flags & Pattern.CASE_INSENSITIVE) != 0 && Character.isLetter(c);
        return charClass("\\x{" + Integer.toHexString(c) + "}", folds ? -1 : c);
    }

    private CharClass charClass(String source, int literal) {
        CharClass known = classes.get(source);
        if (known == null) {
            known = new CharClass(source, flags, literal);
            classes.put(source, known);
        }
        return known;
    }

    private int next() {
        if (at >= text.length()) {
            throw new Unsupported();
        }
        int c = text.codePointAt(at);
        at += Character.charCount(c);
        return c;
    }

    private boolean skip(String expected) {
        boolean found = text.startsWith(expected, at);
        if (found) {
            at += expected.length();
        }
        return found;
    }

    private void skipPast(char end) {
        at = text.indexOf(end, at) + 1;
    }

    private static final class Unsupported extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unsupported() {
            super(null, null, false, false);
        }
    }
}
