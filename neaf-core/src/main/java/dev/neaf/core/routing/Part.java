package dev.neaf.core.routing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a route pattern. It never spans segments, and the first of a segment holds the slash. */
sealed interface Part {
    /** Returns a value that is equal for parts that take the same text. */
    Object shape();

    /** Literal text. */
    record Text(String text) implements Part {
        @Override
        public Object shape() {
            return text;
        }
    }

    /** What a placeholder has to do with the slash before it. */
    enum Slash {
        /** Nothing: any slash belongs to the text before. */
        NONE,
        /** It comes and goes with the value. */
        OPTIONAL,
        /** The same, but a prefix ends here, so whatever follows an absent value must start a new segment. */
        AFTER_PREFIX
    }

    /** A named part of the path, with its checks and default. */
    record Placeholder(
            String name,
            char sigil,
            Slash slash,
            List<Check> checks,
            @Nullable String orElse) implements Part {
        boolean isOptional() {
            return sigil == '?' || sigil == '>';
        }

        boolean isWildcard() {
            return sigil == '*' || sigil == '>';
        }

        boolean takesSlash() {
            return slash != Slash.NONE;
        }

        Placeholder with(List<Check> moreChecks, @Nullable String newDefault) {
            List<Check> all = new ArrayList<>(checks);
            all.addAll(moreChecks);
            return new Placeholder(name, sigil, slash, List.copyOf(all), newDefault == null ? orElse : newDefault);
        }

        /** Returns a range of a path as this placeholder's value. In a wildcard a slash is always a separator. */
        String value(CanonicalPath path, int from, int to) {
            return isWildcard() ? path.text(from, to) : path.decoded(from, to);
        }

        boolean accepts(CanonicalPath path, int from, int to) {
            return path.hasEncodedSlash() ? accepts(value(path, from, to)) : accepts(path.key(), from, to);
        }

        boolean accepts(String value) {
            return accepts(value, 0, value.length());
        }

        private boolean accepts(String text, int from, int to) {
            for (int i = 0; i < checks.size(); i++) {
                if (!checks.get(i).accepts(text, from, to)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public Object shape() {
            List<Object> shape = new ArrayList<>(List.of(sigil, takesSlash()));
            for (Check check : checks) {
                shape.add(check.shape());
            }
            return shape;
        }
    }
}
