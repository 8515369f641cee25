package dev.neaf.middleware;

import dev.neaf.App;
import dev.neaf.Filter;
import dev.neaf.Handler;
import dev.neaf.Key;
import dev.neaf.Plugin;
import dev.neaf.Reply;
import dev.neaf.Request;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a token in the {@code Authorization} header, and answers 401 without a good one. One that is made with its
 * own tokens or check reads no settings, so that no setting can add a token to it.
 */
public final class BearerAuth implements Filter, Plugin {
    /** The name of the holder of the token that was accepted. */
    public static final Key<String> USER = Key.of("Bearer user");

    private final @Nullable Function<String, Optional<String>> holderOf;
    private final boolean blocks;
    private final Challenge challenge;

    /** Creates the plugin that takes its tokens from the settings. As a bare filter it lets nobody in. */
    public BearerAuth() {
        this(null, false, Challenge.USUAL);
    }

    private BearerAuth(@Nullable Function<String, Optional<String>> holderOf, boolean blocks, Challenge challenge) {
        this.holderOf = holderOf;
        this.blocks = blocks;
        this.challenge = challenge;
    }

    /** Accepts the tokens of a short map from holder to token. Tokens are compared in constant time. */
    public static BearerAuth of(Map<String, String> tokens) {
        Map<String, String> known = Challenge.checked(tokens);
        return new BearerAuth(
                sent -> known.entrySet().stream()
                        .filter(entry -> Digests.same(entry.getValue(), sent))
                        .map(Map.Entry::getKey)
                        .findFirst(),
                false,
                Challenge.USUAL);
    }

    /** Accepts the tokens for which a function, which may block, names a holder. */
    public static BearerAuth checking(Function<String, Optional<String>> holderOf) {
        return new BearerAuth(holderOf, true, Challenge.USUAL);
    }

    /** Names what is protected. */
    public BearerAuth realm(String realm) {
        return new BearerAuth(holderOf, blocks, Challenge.of(realm));
    }

    /** Returns {@code bearerauth} for the plugin that the settings describe, and otherwise the name of this class. */
    @Override
    public String name() {
        return holderOf == null ? "bearerauth" : Plugin.super.name();
    }

    @Override
    public void install(App app) {
        if (holderOf == null) {
            challenge.guardAsSet(
                    app, this, "tokens", (secrets, realm) -> of(secrets).realm(realm));
        } else if (blocks) {
            app.filter(this);
        } else {
            app.filter(this).nonBlocking();
        }
    }

    @Override
    public Reply handle(Request request, Handler next) throws Exception {
        String token = request.origin().bearer(".+").orElseThrow(() -> challenge.refusal("Bearer", ""));
        Optional<String> holder = holderOf == null ? Optional.empty() : holderOf.apply(token);
        request.set(USER, holder.orElseThrow(() -> challenge.refusal("Bearer", ", error=\"invalid_token\"")));
        return next.handle(request);
    }
}
