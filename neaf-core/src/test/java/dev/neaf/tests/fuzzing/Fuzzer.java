package dev.neaf.tests.fuzzing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls in {@code mvn -Pfuzz}. */
public final class Fuzzer {
    private static final List<Parser> PARSERS = List.of(Parser.values());

    private Fuzzer() {}

    /** Puts the seeds into the corpus, which is kept from run to run. */
    public static void fuzzerInitialize() throws IOException {
        Path corpus = Files.createDirectories(Path.of("fuzz-corpus"));
        for (Parser parser : Parser.values()) {
            for (int i = 0; i < parser.seeds.size(); i++) {
                Files.write(corpus.resolve(parser + "-" + i), parser.tagged(parser.seeds.get(i)));
            }
        }
    }

    /** Gives the bytes after the first to the parser that the first names. */
    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            Parser parser = PARSERS.get(Byte.toUnsignedInt(input[0]) % PARSERS.size());
            parser.check(new String(input, 1, input.length - 1, ISO_8859_1));
        }
    }
}
