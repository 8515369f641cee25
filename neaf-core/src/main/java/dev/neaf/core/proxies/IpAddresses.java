package dev.neaf.core.proxies;

import dev.neaf.Rule;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads and writes IP addresses. Nothing is ever looked up. */
final class IpAddresses {
    private static final Rule<String> LITERAL = Rule.ip();
    private static final int GROUPS = 8;

    private IpAddresses() {}

    /** Returns 4 or 16 bytes, or null. An IPv4 address inside an IPv6 one gives 4, and a zone is dropped. */
    static byte @Nullable [] parse(String text) {
        int zone = text.indexOf(':') < 0 ? -1 : text.indexOf('%');
        String literal =
                LITERAL.parse(zone < 0 ? text : text.substring(0, zone)).orElse(null);
        try {
            // Given a well-formed literal, the JDK asks no name server.
            return literal == null ? null : InetAddress.getByName(literal).getAddress();
        } catch (UnknownHostException e) {
            return null;
        }
    }

    /** As {@link #parse}, for what a proxy reports: also {@code v4:port}, {@code [v6]} and {@code [v6]:port}. */
    static byte @Nullable [] parseHop(String text) {
        if (text.startsWith("[")) {
            int close = text.indexOf(']');
            boolean whole = close > 0 && (close == text.length() - 1 || text.charAt(close + 1) == ':');
            return whole ? parse(text.substring(1, close)) : null;
        }
        int colon = text.indexOf(':');
        return parse(colon >= 0 && colon == text.lastIndexOf(':') ? text.substring(0, colon) : text);
    }

    /** Writes an address in its one recommended form (RFC 5952). */
    static String format(byte[] address) {
        if (address.length == 4) {
            StringJoiner octets = new StringJoiner(".");
            for (byte octet : address) {
                octets.add(Integer.toString(octet & 0xFF));
            }
            return octets.toString();
        }
        int gapEnd = 0;
        int gapLength = 0;
        int run = 0;
        for (int i = 0; i < GROUPS; i++) {
            run = group(address, i) == 0 ? run + 1 : 0;
            if (run > gapLength) {
                gapLength = run;
                gapEnd = i + 1;
            }
        }
        return gapLength < 2
                ? groups(address, 0, GROUPS)
                : groups(address, 0, gapEnd - gapLength) + "::" + groups(address, gapEnd, GROUPS);
    }

    private static String groups(byte[] address, int from, int to) {
        StringJoiner text = new StringJoiner(":");
        for (int i = from; i < to; i++) {
            text.add(Integer.toHexString(group(address, i)));
        }
        return text.toString();
    }

    private static int group(byte[] address, int index) {
        return (address[2 * index] & 0xFF) << 8 | (address[2 * index + 1] & 0xFF);
    }
}
