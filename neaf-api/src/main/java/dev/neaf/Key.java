package dev.neaf;

/**
 * Names a value that lives as long as one request, for hooks and handlers to share. Keys are compared by identity,
 * so keep one in a constant.
 *
 * @param <T> the value's type
 */
@SuppressWarnings("UnusedTypeParameter") // It types Request.get and Request.set.
public final class Key<T> {
    private final String name;

    private Key(String name) {
        this.name = name;
    }

    /** Returns a new key. The name appears in error messages only. */
    public static <T> Key<T> of(String name) {
        return new Key<>(name);
    }

    /** Returns the name. */
    @Override
    public String toString() {
        return name;
    }
}
