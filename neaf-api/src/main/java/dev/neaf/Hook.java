package dev.neaf;

/** Work done at one phase of a request. Apps implement it; {@link App} says what throwing does in each phase. */
@FunctionalInterface
public interface Hook {
    /** Does the work. */
    void run(Request request) throws Exception;
}
