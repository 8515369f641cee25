package dev.neaf.core.proxies;

import dev.neaf.Rule;
import dev.neaf.core.setup.SetupError;

/** One address or CIDR range. */
final class Network {
    private final byte[] base;
    private final int bits;

    /** Reads an entry of the setting {@code proxies.trusted}. */
    Network(String text) {
        int slash = text.indexOf('/');
        byte[] address = IpAddresses.parse(slash < 0 ? text : text.substring(0, slash));
        if (address == null) {
            throw malformed(text);
        }
        base = address;
        bits = slash < 0
                ? 8 * address.length
                : Rule.integer()
                        .range(0, 8 * address.length)
                        .parse(text.substring(slash + 1))
                        .orElseThrow(() -> malformed(text));
    }

    boolean contains(byte[] address) {
        if (address.length != base.length) {
            return false;
        }
        for (int i = 0; 8 * i < bits; i++) {
            int mask = 0xFF00 >> Math.min(bits - 8 * i, 8) & 0xFF;
            if (((address[i] ^ base[i]) & mask) != 0) {
                return false;
            }
        }
        return true;
    }

    private static SetupError malformed(String text) {
        return new SetupError("The setting proxies.trusted has \"" + text
                + "\", which is no IP address or range such as 10.0.0.0/8. Host names are not looked up.");
    }
}
