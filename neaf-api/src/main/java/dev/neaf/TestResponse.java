package dev.neaf;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an app answered to a {@link TestClient}. Header names ignore case. Only Neaf implements this interface. */
public interface TestResponse {
    /** Returns the status. */
    int status();

    /** Returns a header's values joined by a comma and a space. */
    Optional<String> header(String name);

    /** Returns every header with its values in order. */
    Map<String, List<String>> headers();

    /** Returns the body as it was sent. */
    byte[] bytes();

    /** Returns the body as text, in its declared charset or UTF-8. */
    String text();

    /** Returns the body read as JSON; {@code Object.class} gives maps, lists and scalars. */
    <T> T json(Class<T> type);
}
