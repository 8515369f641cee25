package dev.neaf.core.input;

import dev.neaf.Body;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.HttpError;
import dev.neaf.Origin;
import dev.neaf.Request;
import dev.neaf.RouteInfo;
import dev.neaf.core.body.Parameters;
import dev.neaf.core.http.Accept;
import dev.neaf.core.matching.TextPattern;
import dev.neaf.core.rules.FieldReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The half of a request that reads what the client sent. The pipeline adds the route and the response. */
public abstract class InputRequest implements Request {
    private static final String PARAMETER = "parameter";

    private final Incoming incoming;

    /** Creates a view of an exchange's input; a mounted app gets a second one. */
    protected InputRequest(Incoming incoming) {
        this.incoming = incoming;
    }

    /** Returns whether a bad parameter or cookie gives 422. */
    protected abstract boolean isStrict();

    /** Returns this page's path for links: encoded, with any mount prefix. */
    protected abstract String linkPath();

    /** Notes that the response depends on a request header. */
    protected abstract void vary(String header);

    @Override
    public final String method() {
        return incoming.wire.exchange().method();
    }

    @Override
    public final boolean isPost() {
        return method().equals("POST");
    }

    @Override
    public final Optional<String> param(String name, String pattern) {
        return matching(incoming.params().last(name), pattern, PARAMETER, name);
    }

    @Override
    public final Optional<String> param(String name) {
        Field<?> field = declared(name);
        List<String> values = incoming.params().get(name);
        if (values.isEmpty()) {
            return Optional.empty();
        }
        String value = values.get(values.size() - 1);
        return passes(field, isList(field) ? values : List.of(value)) ? Optional.of(value) : Optional.empty();
    }

    @Override
    public final <T> T param(Field<T> field) {
        Parameters params = incoming.params();
        try {
            return read(field, params);
        } catch (HttpError refusal) {
            String hint = params.get(field.name()).isEmpty() ? whereElse(field.name()) : null;
            throw hint == null
                    ? refusal
                    : new HttpError(refusal.status(), refusal.detail().orElse("") + ". " + hint);
        }
    }

    @Override
    public final List<String> params(String name, String pattern) {
        TextPattern compiled = TextPattern.of(pattern);
        List<String> values = incoming.params().get(name);
        for (String value : values) {
            if (!compiled.matches(value)) {
                if (isStrict()) {
                    throw mismatch(PARAMETER, name, pattern);
                }
                return List.of();
            }
        }
        return List.copyOf(values);
    }

    @Override
    public final List<String> params(String name) {
        Field<?> field = declared(name);
        List<String> values = incoming.params().get(name);
        boolean good = isList(field)
                ? values.isEmpty() || passes(field, values)
                : values.stream().allMatch(value -> passes(field, List.of(value)));
        return good ? List.copyOf(values) : List.of();
    }

    @Override
    public final List<Optional<String>> paramGroup(String pattern, String... names) {
        List<Optional<String>> group = new ArrayList<>(names.length);
        for (String name : names) {
            group.add(param(name, pattern));
        }
        return List.copyOf(group);
    }

    @Override
    public final Optional<String> urlParam(String name, String pattern) {
        return matching(incoming.query().last(name), pattern, PARAMETER, name);
    }

    @Override
    public final <T> T urlParam(Field<T> field) {
        return read(field, incoming.query());
    }

    @Override
    public final void setParam(String name, String... values) {
        incoming.override(name, List.of(values));
    }

    @Override
    public final <T> Form.Result<T> form(Form<T> form) {
        if (incoming.takesQuery() || !body().isJson()) {
            return form.checkParams(incoming.params().all());
        }
        if (!(body().json(Object.class) instanceof Map<?, ?> sent)) {
            throw new HttpError(422, "The JSON document must be an object");
        }
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        sent.forEach((name, value) -> object.put(String.valueOf(name), value));
        incoming.overrides().forEach((name, values) -> {
            if (values.isEmpty()) {
                object.remove(name);
            } else {
                object.put(name, values.size() == 1 ? values.get(0) : values);
            }
        });
        return form.check(object);
    }

    @Override
    public final Optional<String> header(String name, String pattern) {
        TextPattern compiled = TextPattern.of(pattern);
        List<String> lines = headerLines(name);
        for (String line : lines) {
            if (!compiled.matches(line)) {
                throw mismatch("header", name.replace('_', '-'), pattern);
            }
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(lines.size() == 1 ? lines.get(0) : String.join(", ", lines));
    }

    @Override
    public final <T> T header(Field<T> field) {
        return FieldReader.read(field, headerLines(field.name()), "header", true);
    }

    @Override
    public final Optional<String> cookie(String name, String pattern) {
        List<String> values = cookieValues(name);
        return matching(values.isEmpty() ? null : values.get(values.size() - 1), pattern, "cookie", name);
    }

    @Override
    public final <T> T cookie(Field<T> field) {
        return FieldReader.read(field, cookieValues(field.name()), "cookie", isStrict());
    }

    @Override
    public final Optional<String> accepts(String... mediaTypes) {
        vary("Accept");
        return Accept.best(incoming.wire.headers("Accept"), mediaTypes);
    }

    @Override
    public final String link(Map<String, ? extends @Nullable Object> overrides) {
        return Links.build(linkPath(), incoming.params().all(), overrides);
    }

    @Override
    public final Body body() {
        return incoming.body();
    }

    @Override
    public final Origin origin() {
        return incoming.origin();
    }

    @Override
    public final Map<String, Object> dump() {
        return Dump.of(this, incoming);
    }

    private <T> T read(Field<T> field, Parameters params) {
        if (!FieldReader.isNested(field)) {
            return FieldReader.readOne(field, params.last(field.name()), PARAMETER, isStrict());
        }
        // The rules look for name[] only when they read a list.
        return params.hasListMark(field.name()) && !isList(field)
                ? FieldReader.read(field, params.get(field.name()), PARAMETER, isStrict())
                : FieldReader.readNested(field, params.all(), PARAMETER, isStrict());
    }

    /** Says why a parameter is missing although its sender may think that it was sent. */
    private @Nullable String whereElse(String name) {
        if (route().info().map(RouteInfo::placeholders).orElse(List.of()).stream()
                .anyMatch(placeholder -> placeholder.name().equals(name))) {
            return "The path has a placeholder of that name, which is read with capture, not param";
        }
        if (incoming.takesQuery()) {
            return null;
        }
        if (body().isJson()) {
            return "It is read from a form body, not from JSON";
        }
        return incoming.query().get(name).isEmpty() ? null : "It is read from a form body, not from the query";
    }

    private List<String> headerLines(String name) {
        return incoming.wire.headers(name.replace('_', '-'));
    }

    private List<String> cookieValues(String name) {
        return CookieReader.values(
                incoming.wire.headers("Cookie"), incoming.settings.cookies().fullName(name));
    }

    /** An empty value is what an untouched input sends, so even a strict route takes it as absent. */
    private Optional<String> matching(@Nullable String value, String pattern, String what, String name) {
        TextPattern compiled = TextPattern.of(pattern);
        if (value == null) {
            return Optional.empty();
        }
        if (compiled.matches(value)) {
            return Optional.of(value);
        }
        if (isStrict() && !value.isEmpty()) {
            throw mismatch(what, name, pattern);
        }
        return Optional.empty();
    }

    private Field<?> declared(String name) {
        for (Field<?> field : route().info().map(RouteInfo::params).orElse(List.of())) {
            if (field.name().equals(name)) {
                return field;
            }
        }
        throw new IllegalArgumentException("The route declares no parameter \"" + name
                + "\". Declare it with takes(Field.of(…)), or pass a pattern to read it with.");
    }

    private boolean passes(Field<?> field, List<String> values) {
        if (field.rule().accepts(values.size() == 1 ? values.get(0) : values)) {
            return true;
        }
        if (isStrict() && !values.equals(List.of(""))) {
            // Throws the refusal that names what the rule wants.
            var unused = FieldReader.read(field, values, PARAMETER, true);
        }
        return false;
    }

    private static boolean isList(Field<?> field) {
        return "array".equals(field.rule().schema().get("type"));
    }

    private static HttpError mismatch(String what, String name, String pattern) {
        return new HttpError(422, "The " + what + " \"" + name + "\" must match " + pattern);
    }
}
