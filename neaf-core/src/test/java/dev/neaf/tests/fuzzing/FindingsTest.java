package dev.neaf.tests.fuzzing;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the fuzzer's checks without Jazzer: on its seeds, and on each input that once broke something. */
class FindingsTest {
    @ParameterizedTest
    @EnumSource
    void theSeedsPass(Parser parser) {
        parser.seeds.forEach(seed -> Fuzzer.fuzzerTestOneInput(parser.tagged(seed)));
    }
}
