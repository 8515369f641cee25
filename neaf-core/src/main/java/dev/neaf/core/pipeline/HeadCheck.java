package dev.neaf.core.pipeline;

import dev.neaf.HttpError;
import dev.neaf.spi.Exchange;
import java.util.HexFormat;
import java.util.function.BiConsumer;

/** Refuses a request line or headers that some servers would let through and others not. */
final class HeadCheck implements BiConsumer<String, String> {
    /** The colon, space and line end that frame each header. */
    static final int LINE_OVERHEAD = 4;

    private int bytes;
    private int hosts;

    private HeadCheck() {}

    static void run(Exchange exchange, PipelineSettings settings) {
        String target = exchange.target();
        if (target.length() > settings.targetBytes()) {
            throw new HttpError(
                    414, "The request target is longer than " + settings.targetBytes() + " bytes (limits.target)");
        }
        for (int at = target.indexOf('%'); at >= 0; at = target.indexOf('%', at + 1)) {
            if (at + 2 >= target.length()
                    || !HexFormat.isHexDigit(target.charAt(at + 1))
                    || !HexFormat.isHexDigit(target.charAt(at + 2))) {
                throw new HttpError(400, "A % in the request target is not followed by two hex digits");
            }
        }
        HeadCheck seen = new HeadCheck();
        exchange.forEachHeader(seen);
        if (seen.bytes > settings.headerBytes()) {
            throw new HttpError(
                    431, "The request headers are larger than " + settings.headerBytes() + " bytes (limits.headers)");
        }
        if (seen.hosts > 1 || (seen.hosts == 0 && exchange.version().equals("1.1"))) {
            throw new HttpError(400, "A request must have exactly one Host header");
        }
    }

    @Override
    public void accept(String name, String value) {
        bytes += name.length() + value.length() + LINE_OVERHEAD;
        if (name.equalsIgnoreCase("Host")) {
            hosts++;
        }
    }
}
