package dev.neaf.views.json;

import java.lang.reflect.Array;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.ArrayType;

/** Refuses the numbers that Jackson would change: 128 to 255 in a byte, and those that overflow to infinity. */
final class NumberRanges extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;
    private static final Set<Class<?>> SCALARS =
            Set.of(byte.class, Byte.class, float.class, Float.class, double.class, Double.class);
    private static final Map<Class<?>, Class<?>> BOXED_ARRAYS =
            Map.of(byte[].class, Byte[].class, float[].class, Float[].class, double[].class, Double[].class);

    static SimpleModule module() {
        return new SimpleModule("neaf-ranges")
                .setDeserializerModifier(new NumberRanges())
                .addDeserializer(OptionalDouble.class, new Maybe());
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
        return SCALARS.contains(reader.handledType() == null ? Object.class : reader.handledType())
                ? new Scalar(reader)
                : reader;
    }

    @Override
    public ValueDeserializer<?> modifyArrayDeserializer(
            DeserializationConfig config, ArrayType type, BeanDescription.Supplier bean, ValueDeserializer<?> reader) {
        return BOXED_ARRAYS.containsKey(type.getRawClass()) ? new Primitives(reader, type.getRawClass()) : reader;
    }

    @Override
    public KeyDeserializer modifyKeyDeserializer(DeserializationConfig config, JavaType type, KeyDeserializer reader) {
        if (!SCALARS.contains(type.getRawClass())) {
            return reader;
        }
        return new KeyDeserializer() {
            @Override
            public @Nullable Object deserializeKey(String key, DeserializationContext context) {
                Object value = reader.deserializeKey(key, context);
                requireAsWritten(value, context.getParser());
                return value;
            }
        };
    }

    /** Infinity that is spelt out passes, since that is how one is written. */
    private static void requireAsWritten(@Nullable Object value, JsonParser parser) {
        boolean changed = value instanceof Byte small
                ? small < 0 && !parser.getString().contains("-")
                : value instanceof Number number
                        && Double.isInfinite(number.doubleValue())
                        && !parser.getString().contains("I");
        if (changed) {
            throw new InputCoercionException(parser, "Out of range", parser.currentToken(), Number.class);
        }
    }

    /** Jackson's own reader of this type takes no modifier. */
    private static final class Maybe extends ValueDeserializer<OptionalDouble> {
        @Override
        public OptionalDouble deserialize(JsonParser parser, DeserializationContext context) {
            Double value = context.readValue(parser, Double.class);
            return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
        }

        @Override
        public OptionalDouble getNullValue(DeserializationContext context) {
            return OptionalDouble.empty();
        }
    }

    private static final class Scalar extends DelegatingDeserializer {
        Scalar(ValueDeserializer<?> reader) {
            super(reader);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
            return new Scalar(reader);
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
            Object value = super.deserialize(parser, context);
            requireAsWritten(value, parser);
            return value;
        }
    }

    /** Jackson fills an array of primitives without its elements' reader, so this goes by way of a boxed one. */
    private static final class Primitives extends DelegatingDeserializer {
        private final Class<?> type;

        Primitives(ValueDeserializer<?> reader, Class<?> type) {
            super(reader);
            this.type = type;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> reader) {
            return new Primitives(reader, type);
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
            if (!parser.isExpectedStartArrayToken()) {
                return super.deserialize(parser, context);
            }
            Object[] boxed = (Object[]) context.readValue(parser, BOXED_ARRAYS.get(type));
            Object values = Array.newInstance(type.getComponentType(), boxed.length);
            for (int i = 0; i < boxed.length; i++) {
                if (boxed[i] == null) {
                    return context.reportInputMismatch(Object.class, "A null among numbers");
                }
                Array.set(values, i, boxed[i]);
            }
            return values;
        }
    }
}
