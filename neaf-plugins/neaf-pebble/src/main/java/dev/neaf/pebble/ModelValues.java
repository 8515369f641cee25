package dev.neaf.pebble;

import io.pebbletemplates.pebble.attributes.AttributeResolver;
import io.pebbletemplates.pebble.attributes.DefaultAttributeResolver;
import io.pebbletemplates.pebble.attributes.ResolvedAttribute;
import io.pebbletemplates.pebble.extension.AbstractExtension;
import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets a template see through {@link Optional}, and says what to do about a closed package. */
final class ModelValues extends AbstractExtension {
    static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    @Override
    public List<AttributeResolver> getAttributeResolver() {
        AttributeResolver standard = new DefaultAttributeResolver();
        return List.of((instance, name, values, arguments, context, file, line) -> {
            Object owner = unwrap(instance);
            if (owner == null) {
                return null;
            }
            try {
                ResolvedAttribute found = standard.resolve(owner, name, values, arguments, context, file, line);
                return found == null ? null : new ResolvedAttribute(unwrap(found.evaluatedValue));
            } catch (InaccessibleObjectException e) {
                Class<?> type = owner.getClass();
                if (type.getPackageName().startsWith("java.")) {
                    throw e;
                }
                throw new IllegalStateException(
                        "Pebble cannot read %s of %s. Add \"opens %s;\" to the module-info.java of %s."
                                .formatted(
                                        name,
                                        type.getName(),
                                        type.getPackageName(),
                                        type.getModule().getName()),
                        e);
            }
        });
    }
}
