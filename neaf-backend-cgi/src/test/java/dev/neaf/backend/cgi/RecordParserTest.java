package dev.neaf.backend.cgi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class RecordParserTest {
    private static final String SEED = "3875";

    record Padded(FastCgiRecord record, int padding) {}

    @Property(seed = SEED, tries = 200)
    void recordsSurviveAnySplit(@ForAll("records") List<Padded> sent, @ForAll @IntRange(min = 1, max = 9000) int piece)
            throws ProtocolException {
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        for (Padded padded : sent) {
            FastCgiRecord record = padded.record();
            wire.writeBytes(FastCgiClient.record(
                    record.type(), record.request(), record.content().array(), padded.padding()));
        }
        assertThat(parse(wire.toByteArray(), piece))
                .isEqualTo(sent.stream().map(Padded::record).toList());
    }

    @Property(seed = SEED, tries = 100)
    void encodedRecordsAreAlignedAndParse(@ForAll("records") List<Padded> sent) throws ProtocolException {
        for (Padded padded : sent) {
            byte[] bytes = padded.record().encode().array();
            assertThat(bytes.length % 8).isZero();
            assertThat(parse(bytes, bytes.length)).containsExactly(padded.record());
        }
    }

    @Property(seed = SEED, tries = 500)
    void noiseGivesOneOutcomeHoweverItIsSplit(@ForAll("noise") byte[] noise) {
        assertThat(outcome(noise, 1)).isEqualTo(outcome(noise, 4096));
    }

    @Property(seed = SEED, tries = 200)
    void pairsSurvive(@ForAll("pairs") List<Map.Entry<String, String>> pairs) throws ProtocolException {
        assertThat(Pairs.parse(ByteBuffer.wrap(FastCgiClient.pairs(pairs)))).isEqualTo(pairs);
    }

    @Property(seed = SEED, tries = 500)
    void noiseNeverYieldsMorePairTextThanItHolds(@ForAll("noise") byte[] noise) {
        try {
            int size = Pairs.parse(ByteBuffer.wrap(noise)).stream()
                    .mapToInt(
                            pair -> 2 + pair.getKey().length() + pair.getValue().length())
                    .sum();
            assertThat(size).isLessThanOrEqualTo(noise.length);
        } catch (ProtocolException e) {
            assertThat(e).hasMessageContaining("cut short");
        }
    }

    @Example
    void aHugeDeclaredLengthAllocatesNothing() {
        assertThatThrownBy(() -> Pairs.parse(ByteBuffer.wrap(new byte[] {-1, -1, -1, -1, -1, -1, -1, -1, 'a'})))
                .isInstanceOf(ProtocolException.class);
    }

    @Provide
    Arbitrary<List<Padded>> records() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 255),
                        Arbitraries.integers().between(0, 65535),
                        Arbitraries.integers().between(0, 65535),
                        Arbitraries.integers().between(0, 255))
                .as((type, request, length, padding) -> {
                    byte[] content = new byte[length];
                    new Random(length).nextBytes(content);
                    return new Padded(new FastCgiRecord(type, request, ByteBuffer.wrap(content)), padding);
                })
                .list()
                .ofMaxSize(5);
    }

    @Provide
    Arbitrary<byte[]> noise() {
        // Mostly zeros and ones, which make valid versions and short lengths.
        return Arbitraries.oneOf(
                        Arbitraries.of((byte) 0),
                        Arbitraries.of((byte) 0, (byte) 1),
                        Arbitraries.of((byte) 1),
                        Arbitraries.bytes())
                .array(byte[].class)
                .ofMaxSize(300);
    }

    @Provide
    Arbitrary<List<Map.Entry<String, String>>> pairs() {
        Arbitrary<String> text =
                Arbitraries.strings().withCharRange('\0', '\u00ff').ofMaxLength(300);
        return Combinators.combine(text, text).as(Map::entry).list().ofMaxSize(5);
    }

    private static Object outcome(byte[] bytes, int piece) {
        try {
            return parse(bytes, piece);
        } catch (ProtocolException e) {
            return e.getMessage();
        }
    }

    private static List<FastCgiRecord> parse(byte[] bytes, int piece) throws ProtocolException {
        RecordParser parser = new RecordParser();
        List<FastCgiRecord> records = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += piece) {
            ByteBuffer input = ByteBuffer.wrap(bytes, at, Math.min(piece, bytes.length - at));
            for (FastCgiRecord record = parser.next(input); record != null; record = parser.next(input)) {
                records.add(record);
            }
            assertThat(input.hasRemaining()).isFalse();
        }
        return records;
    }
}
