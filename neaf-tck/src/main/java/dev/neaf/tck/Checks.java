package dev.neaf.tck;

import dev.neaf.spi.Engine;

/** One part of {@link EngineContract}. */
interface Checks {
    Engine engine();
}
