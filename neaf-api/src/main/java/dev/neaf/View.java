package dev.neaf;

/** Turns a reply's data into content. Apps implement it; many threads call it at once. */
@FunctionalInterface
public interface View {
    /**
     * Returns ready content, as made by {@link Reply#text}, {@link Reply#html} or {@link Reply#bytes}. Only its
     * content and type are used, and a type on the rendered reply beats it. Throwing gives 500.
     */
    Reply render(Reply reply) throws Exception;
}
