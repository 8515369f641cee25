package dev.neaf.tck;

import org.junit.jupiter.api.Nested;

class ConformanceTest {
    @Nested
    class Jetty extends ConformanceContract {
        @Override
        protected String backend() {
            return "jetty";
        }
    }

    @Nested
    class Undertow extends ConformanceContract {
        @Override
        protected String backend() {
            return "undertow";
        }
    }

    @Nested
    class Netty extends ConformanceContract {
        @Override
        protected String backend() {
            return "netty";
        }
    }
}
