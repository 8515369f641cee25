package dev.neaf.core;

import dev.neaf.App;
import dev.neaf.Core;
import dev.neaf.Rule;
import dev.neaf.core.app.DescribedApp;
import dev.neaf.core.rules.Rules;
import java.util.List;

/** The service through which {@code neaf-api} reaches this module. */
public final class NeafCore implements Core {
    private final Rule.Factory rules = new Rules();

    @Override
    public App app(List<String> args) {
        return DescribedApp.create(args);
    }

    @Override
    public Rule.Factory rules() {
        return rules;
    }
}
