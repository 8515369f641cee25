package dev.neaf.core.rules;

import dev.neaf.Core;
import dev.neaf.Field;
import dev.neaf.Form;
import dev.neaf.Rule;
import dev.neaf.core.matching.TextPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes rules, fields and forms for the static factories of the API. */
public final class RuleFactory implements Core.Rules {
    /** Creates the factory, which has no state. */
    public RuleFactory() {}

    @Override
    public Rule.Text text() {
        return new TextRule(null);
    }

    @Override
    public Rule.Text text(String pattern) {
        return new TextRule(TextPattern.of(pattern));
    }

    @Override
    public Rule.Text text(Pattern regex) {
        return new TextRule(TextPattern.of(regex));
    }

    @Override
    public <T> Rule.Range<T> ordered(Class<T> type) {
        return new RangeRule<>(Scale.of(type));
    }

    @Override
    public Rule.Range<Long> byteSize() {
        return new RangeRule<>(Scale.BYTE_SIZE);
    }

    @Override
    public <T> Rule<T> format(String name, Class<T> type) {
        return new FormatRule<>(Format.named(name), type);
    }

    @Override
    public Rule<String> oneOf(List<String> words) {
        return new ChoiceRule<>(words, words, String.class);
    }

    @Override
    public <E extends Enum<E>> Rule<E> oneOf(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names = new ArrayList<>();
        for (E constant : constants) {
            names.add(constant.name());
        }
        return new ChoiceRule<>(names, constants, type);
    }

    @Override
    public <T> Rule.Items<T> list(Rule<T> item) {
        return new ListRule<>(BaseRule.of(item));
    }

    @Override
    public <T> Rule<T> object(Form<T> form) {
        return new ObjectRule<>(CheckedForm.of(form));
    }

    @Override
    public <T> Field<T> field(String name, Rule<T> rule) {
        return new CheckedField<>(name, BaseRule.of(rule));
    }

    @Override
    public <T> Form<T> form(@Nullable Class<T> recordType, List<Field<?>> fields) {
        return CheckedForm.of(recordType, fields);
    }

    @Override
    public <T> Form<T> form(Form.Validator<T> validator) {
        return new CheckedForm<>(new CustomReader(validator));
    }
}
