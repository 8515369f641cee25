package dev.neaf.core.pipeline;

import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.Key;
import dev.neaf.Match;
import dev.neaf.Request;
import dev.neaf.Response;
import dev.neaf.Session;
import dev.neaf.core.files.SentTarget;
import dev.neaf.core.input.InputRequest;
import dev.neaf.core.logging.RequestLog;
import dev.neaf.core.routing.Candidates;
import dev.neaf.core.routing.CanonicalPath;
import dev.neaf.core.routing.Hit;
import dev.neaf.core.rules.FieldReader;
import dev.neaf.core.scoping.Plan;
import java.lang.System.Logger.Level;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request as one app sees it: its path there, its route, and what is scoped to them. */
final class RoutedRequest extends InputRequest implements SentTarget {
    final Call call;
    final Site site;

    /** The request as the app that this one is mounted in sees it. */
    final @Nullable RoutedRequest outer;

    /** The request as a mounted app sees it, once it has been handed on. */
    @Nullable
    RoutedRequest inner;

    /** What the router found; null until then. */
    @Nullable
    Candidates candidates;

    /** The candidate being run, or before that the likely endpoint. */
    @Nullable
    Hit hit;

    /** The place of the next candidate to run. */
    int position;

    boolean mayRewrite;

    private boolean rewritten;
    private CanonicalPath path = CanonicalPath.ROOT;
    private @Nullable Plan plan;

    RoutedRequest(Call call, Site site, @Nullable RoutedRequest outer) {
        super(call.incoming);
        this.call = call;
        this.site = site;
        this.outer = outer;
    }

    CanonicalPath canonicalPath() {
        return path;
    }

    void moveTo(CanonicalPath newPath) {
        path = newPath;
        plan = null;
    }

    Plan plan() {
        if (plan == null) {
            plan = site.plans().find(method(), path, hit == null ? null : hit.endpoint());
        }
        return plan;
    }

    RoutedRequest innermost() {
        return inner == null ? this : inner.innermost();
    }

    @Override
    public String path() {
        return path.text();
    }

    @Override
    public void rewrite(String newPath) {
        if (!mayRewrite) {
            throw new IllegalStateException(
                    "Only a preRoute hook can rewrite the path: by now its guards are chosen. Redirect instead.");
        }
        moveTo(CanonicalPath.of(newPath));
        rewritten = true;
    }

    @Override
    public @Nullable String sentTarget() {
        if (rewritten) {
            return null;
        }
        return outer == null ? call.wire.exchange().target() : outer.sentTarget();
    }

    @Override
    public String id() {
        String id = call.value(ID);
        if (id != null) {
            return id;
        }
        // The stock id stands in while the app's helper runs, and stays if that fails: logs and error pages need one.
        call.put(ID, RequestIds.next());
        Function<Request, ?> helper = helper(ID);
        try {
            if (helper != null) {
                set(ID, (String) helper.apply(this));
            }
        } catch (RuntimeException e) {
            log().log(Level.WARNING, "The helper for request ids failed", e);
        }
        return Objects.requireNonNull(call.value(ID));
    }

    @Override
    public Form.Result<?> form(String name) {
        Form<?> form = site.forms().get(name);
        if (form == null) {
            throw new IllegalArgumentException("No form is named \"" + name + "\". Add it with app.form; these exist: "
                    + new TreeSet<>(site.forms().keySet()));
        }
        return form(form);
    }

    @Override
    public Optional<String> capture(String name) {
        if (hit == null) {
            throw new IllegalArgumentException("There is no capture \"" + name + "\", since no route has matched");
        }
        return hit.capture(name);
    }

    @Override
    public <T> T capture(Field<T> field) {
        return FieldReader.readOne(field, capture(field.name()).orElse(null), "path part", isStrict());
    }

    @Override
    public String url(String routeName, Map<String, ?> values) {
        return call.wire.exchange().root() + site.urls().apply(routeName, values);
    }

    @Override
    @SuppressWarnings("unchecked") // App.helper ties a function's type to its key's.
    public <T> T get(Key<T> key) {
        if (key.equals(ID)) {
            return (T) id();
        }
        T value = call.value(key);
        if (value != null) {
            return value;
        }
        Function<Request, ?> helper = key.equals(NOTES) ? request -> new LinkedHashMap<>() : helper(key);
        if (helper == null) {
            throw new IllegalStateException(
                    "The key \"" + key + "\" has no value here. Set it in a hook, or give it one with app.helper.");
        }
        T computed = (T) helper.apply(this);
        set(key, computed);
        return computed;
    }

    @Override
    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable(call.value(key));
    }

    @Override
    public <T> void set(Key<T> key, T value) {
        Objects.requireNonNull(value, () -> "The key \"" + key + "\" cannot hold null; use a key of Optional");
        if (key.equals(ID)) {
            RequestIds.changed(RequestIds.checked((String) value));
        }
        call.put(key, value);
    }

    @Override
    public Response response() {
        return call.response;
    }

    @Override
    public Session session() {
        return call.session(this);
    }

    @Override
    public Match route() {
        return hit == null ? NoMatch.INSTANCE : hit;
    }

    @Override
    public System.Logger log() {
        return new RequestLog(this::id);
    }

    @Override
    protected boolean isStrict() {
        return hit != null && hit.endpoint().isStrict();
    }

    @Override
    protected String linkPath() {
        String prefix = call.wire.exchange().root() + site.mountPath();
        String own = path.encoded();
        return own.equals("/") && !prefix.isEmpty() ? prefix : prefix + own;
    }

    @Override
    protected void vary(String header) {
        call.response.vary(header);
    }

    private @Nullable Function<Request, ?> helper(Key<?> key) {
        Function<Request, ?> own = plan().helper(key);
        return own != null || outer == null ? own : outer.helper(key);
    }
}
