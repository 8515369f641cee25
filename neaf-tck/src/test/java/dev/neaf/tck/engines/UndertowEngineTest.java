package dev.neaf.tck.engines;

import dev.neaf.backend.undertow.UndertowEngine;
import dev.neaf.spi.Engine;
import dev.neaf.tck.EngineContract;

class UndertowEngineTest extends EngineContract {
    @Override
    public Engine engine() {
        return new UndertowEngine();
    }
}
