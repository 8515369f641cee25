package dev.neaf.backend.cgi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Jazzer calls in {@code mvn -Pfuzz}: the properties of {@link RecordParserTest}, on bytes of its choosing. */
public final class RecordFuzzer {
    private RecordFuzzer() {}

    /** Makes the folder of the corpus, which is kept from run to run. */
    public static void fuzzerInitialize() throws IOException {
        Files.createDirectories(Path.of("fuzz-corpus"));
    }

    /** Reads the bytes as records, and as name-value pairs. */
    public static void fuzzerTestOneInput(byte[] input) {
        RecordParserTest properties = new RecordParserTest();
        properties.noiseGivesOneOutcomeHoweverItIsSplit(input);
        properties.noiseNeverYieldsMorePairTextThanItHolds(input);
    }
}
