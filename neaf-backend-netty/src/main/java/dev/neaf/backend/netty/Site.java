package dev.neaf.backend.netty;

import dev.neaf.spi.Engine;
import dev.neaf.spi.Exchange;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** What all connections of one server share. */
record Site(Engine.Options options, Consumer<Exchange> app, Executor workers) {}
