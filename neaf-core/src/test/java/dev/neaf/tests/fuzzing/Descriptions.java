package dev.neaf.tests.fuzzing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.neaf.App;
import dev.neaf.Assets;
import dev.neaf.Reply;
import dev.neaf.Rule;
import dev.neaf.TestClient;
import dev.neaf.tests.rules.BoundedRegex;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Whatever an app's author writes either works, or stops start-up with a set-up error. */
final class Descriptions {
    /** Where the dialects differ, and where java.util.regex crashes (half an intersection) or spins without reading. */
    private static final Pattern INCOMPARABLE = Pattern.compile("\\\\[wWbB]|&&[]&]|\\d{3}|(\\{.*){4}", Pattern.DOTALL);

    private static final int LONGEST_PATTERN = 40;

    /** Well within the budget of a rule, so that the rule has no cause to give up. */
    private static final int MOST_READS = 10_000;

    private Descriptions() {}

    static void route(String pattern, String target) {
        tryOut(app -> app.get(utf8(pattern), req -> Reply.json(req.route().captures())), target);
    }

    static void bundle(String firstLine, String rest) {
        byte[] file = (firstLine + "\n" + rest).getBytes(ISO_8859_1);
        tryOut(app -> app.bundle(Assets.memory(file, "txt")), "/a.txt");
    }

    private static void tryOut(Consumer<App> description, String target) {
        TestClient client;
        try {
            App app = App.create();
            description.accept(app);
            client = app.test();
        } catch (IllegalStateException refused) {
            if (!refused.getClass().getSimpleName().equals("SetupError")) {
                throw refused;
            }
            return;
        }
        try (client) {
            assertThat(client.get(target).status()).isLessThan(500);
        }
    }

    /** A rule agrees with java.util.regex on a value, and on repeats of it that are long enough for the automaton. */
    static void pattern(String patternBytes, String valueBytes) {
        String source = utf8(patternBytes);
        if (source.length() > LONGEST_PATTERN || INCOMPARABLE.matcher(source).find()) {
            return;
        }
        Pattern oracle;
        try {
            oracle = Pattern.compile(source, Pattern.DOTALL);
        } catch (PatternSyntaxException malformed) {
            return;
        }
        Rule<String> rule = Rule.text(source);
        String once = utf8(valueBytes);
        for (String value : new String[] {once, once.repeat(1 + 210 / Math.max(1, once.length()))}) {
            boolean expected;
            try {
                expected = BoundedRegex.matches(oracle, value, MOST_READS).orElseThrow();
            } catch (RuntimeException | StackOverflowError noVerdict) {
                return;
            }
            assertThat(rule.accepts(value)).as("%s on '%s'", source, value).isEqualTo(expected);
        }
    }

    private static String utf8(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }
}
