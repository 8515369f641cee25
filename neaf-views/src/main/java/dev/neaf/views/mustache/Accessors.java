package dev.neaf.views.mustache;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the public method that a name in a template stands for. */
final class Accessors {
    private Accessors() {}

    /** Returns a callable {@code name()}, {@code getName()} or {@code isName()}, or null if the type has none. */
    static @Nullable Method find(Class<?> type, String name) {
        String capital = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        for (String candidate : List.of(name, "get" + capital, "is" + capital)) {
            if (declared(type, candidate) != null) {
                Method method = callable(type, candidate);
                if (method == null) {
                    throw new IllegalStateException(
                            "A template cannot read %s of %s, because its package is closed. Add \"opens %s;\" to the module-info.java of %s."
                                    .formatted(
                                            name,
                                            type.getName(),
                                            type.getPackageName(),
                                            type.getModule().getName()));
                }
                return method;
            }
        }
        return null;
    }

    /** A hidden class, such as that of a list or a map's entry, is reached through a public type above it. */
    private static @Nullable Method callable(@Nullable Class<?> type, String name) {
        Method method = type == null ? null : declared(type, name);
        if (type == null || method == null || method.trySetAccessible()) {
            return method;
        }
        for (Class<?> contract : type.getInterfaces()) {
            Method inherited = callable(contract, name);
            if (inherited != null) {
                return inherited;
            }
        }
        return callable(type.getSuperclass(), name);
    }

    private static @Nullable Method declared(Class<?> type, String name) {
        try {
            Method method = type.getMethod(name);
            boolean givesValue = method.getReturnType() != void.class && !Modifier.isStatic(method.getModifiers());
            return givesValue && !name.equals("getClass") ? method : null;
        } catch (NoSuchMethodException e) {
            return null;
        }
    }
}
