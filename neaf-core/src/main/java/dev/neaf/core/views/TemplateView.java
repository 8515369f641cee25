package dev.neaf.core.views;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.neaf.Halt;
import dev.neaf.HttpError;
import dev.neaf.Reply;
import dev.neaf.View;
import dev.neaf.core.setup.SetupError;
import dev.neaf.core.views.TemplateSources.Source;
import dev.neaf.spi.Setup;
import dev.neaf.spi.TemplateEngine;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The view {@code template}. It compiles each template once, or in development on every use. */
final class TemplateView implements View {
    /** Inline templates are kept up to this many characters, each counting as at least a thousand. */
    private static final int INLINE_BUDGET = 1_000_000;

    private final TemplateSources sources;
    private final Setup setup;
    private final boolean reloads;
    private final Map<String, Compiled> named = new ConcurrentHashMap<>();
    private volatile @Nullable Cache<String, Compiled> inline;

    TemplateView(TemplateSources sources, Setup setup, boolean reloads) {
        this.sources = sources;
        this.setup = setup;
        this.reloads = reloads;
    }

    @Override
    public Reply render(Reply reply) {
        Compiled template = reply.inline().isPresent()
                ? inline(reply.inline().get())
                : named(reply.template()
                        .orElseThrow(() -> new IllegalStateException(
                                "The view \"template\" needs Reply.template(name) or Reply.inline(text)")));
        Map<String, @Nullable Object> model =
                reply.isJson() ? with(reply.model(), "data", reply.data()) : reply.model();
        String page = template.render(model);
        String layoutName = reply.layout().orElse("");
        if (layoutName.isEmpty()) {
            return Reply.html(page);
        }
        Compiled layout = named(layoutName);
        return Reply.html(layout.render(with(model, "content", layout.engine().unescaped(page))));
    }

    void require(String name, String purpose) {
        try {
            named(name);
        } catch (RuntimeException e) {
            throw new SetupError(e.getMessage() + " (" + purpose + ")", e);
        }
    }

    private Compiled named(String name) {
        Compiled known = named.get(name);
        if (known != null) {
            return known;
        }
        Compiled compiled = compile(sources.find(name));
        if (!reloads) {
            named.put(name, compiled);
        }
        return compiled;
    }

    private Compiled inline(String text) {
        if (reloads) {
            return compile(sources.inline(text));
        }
        // Made late, because loading the cache's classes would slow every app's start.
        Cache<String, Compiled> cache = inline;
        if (cache == null) {
            cache = Caffeine.newBuilder()
                    .executor(Runnable::run)
                    .maximumWeight(INLINE_BUDGET)
                    .weigher((String key, Compiled value) -> Math.max(key.length(), 1000))
                    .build();
            inline = cache;
        }
        return cache.get(text, key -> compile(sources.inline(key)));
    }

    private Compiled compile(Source source) {
        TemplateEngine engine = source.engine();
        try {
            return new Compiled(
                    source.name(),
                    engine,
                    engine.compile(source.name(), source.text(), name -> sources.include(name, engine), setup));
        } catch (Exception e) {
            throw new IllegalStateException(
                    "The template " + source.name() + " does not compile: " + e.getMessage(), e);
        }
    }

    private static Map<String, @Nullable Object> with(
            Map<String, @Nullable Object> model, String key, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(model);
        more.put(key, value);
        return more;
    }

    private record Compiled(String name, TemplateEngine engine, TemplateEngine.Template template) {
        String render(Map<String, @Nullable Object> model) {
            try {
                return template.render(model);
            } catch (Exception e) {
                for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                    // Engines wrap what the model's own methods throw.
                    if (cause instanceof HttpError || cause instanceof Halt) {
                        throw (RuntimeException) cause;
                    }
                }
                throw new IllegalStateException("The template " + name + " failed: " + e.getMessage(), e);
            }
        }
    }
}
