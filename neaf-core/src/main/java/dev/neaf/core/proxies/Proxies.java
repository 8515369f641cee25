package dev.neaf.core.proxies;

import dev.neaf.Config;
import dev.neaf.Field;
import dev.neaf.Rule;
import dev.neaf.core.http.HeaderItems;
import dev.neaf.core.http.HeaderParams;
import dev.neaf.core.http.HeaderTokens;
import dev.neaf.core.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Believes what trusted proxies say about a client. Only one family of headers counts, because a proxy that sets one
 * passes the other on from the client untouched.
 */
public final class Proxies {
    private final List<Network> trusted = new ArrayList<>();
    private final boolean standard;

    /** What is known of the client; null where the connection or the {@code Host} header has the answer. */
    record Report(
            String address,
            @Nullable String proto,
            @Nullable String host,
            @Nullable String port) {}

    /** Reads the {@code proxies} settings. */
    public Proxies(Config config) {
        List<String> entries =
                config.get(Field.of("proxies.trusted", Rule.list(Rule.text())).orElse(List.of()));
        for (String entry : HeaderTokens.split(entries)) {
            trusted.add(new Network(entry));
        }
        standard = config.get(Field.of("proxies.headers", Rule.oneOf("x-forwarded", "forwarded"))
                        .orElse("x-forwarded"))
                .equals("forwarded");
    }

    Report report(Wire wire) {
        String peer = wire.exchange().peer();
        byte[] address = trusted.isEmpty() && peer.indexOf(':') < 0 ? null : IpAddresses.parse(peer);
        if (address == null || !isTrusted(address)) {
            return new Report(address == null ? peer : IpAddresses.format(address), null, null, null);
        }
        return standard ? fromForwarded(wire, address) : fromXForwarded(wire, address);
    }

    private Report fromXForwarded(Wire wire, byte[] peer) {
        List<String> hops = HeaderTokens.split(wire.headers("X-Forwarded-For"));
        byte[] client = peer;
        for (int i = hops.size() - 1; i >= 0 && isTrusted(client); i--) {
            byte[] hop = IpAddresses.parseHop(hops.get(i));
            if (hop == null) {
                break;
            }
            client = hop;
        }
        // These lists need not line up with the hops, so only the last value is surely a proxy's own.
        return new Report(
                IpAddresses.format(client),
                last(wire, "X-Forwarded-Proto"),
                last(wire, "X-Forwarded-Host"),
                last(wire, "X-Forwarded-Port"));
    }

    private Report fromForwarded(Wire wire, byte[] peer) {
        byte[] client = peer;
        String proto = null;
        String host = null;
        for (String element : HeaderItems.fromRight(String.join(",", wire.headers("Forwarded")))) {
            Map<String, String> said = HeaderParams.parse(element);
            proto = said.getOrDefault("proto", proto);
            host = said.getOrDefault("host", host);
            byte[] hop = IpAddresses.parseHop(said.getOrDefault("for", ""));
            if (hop != null) {
                client = hop;
            }
            if (hop == null || !isTrusted(hop)) {
                break;
            }
        }
        return new Report(IpAddresses.format(client), proto, host, null);
    }

    private boolean isTrusted(byte[] address) {
        for (Network network : trusted) {
            if (network.contains(address)) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable String last(Wire wire, String header) {
        List<String> values = HeaderTokens.split(wire.headers(header));
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }
}
