package dev.neaf.pebble;

import io.pebbletemplates.pebble.loader.Loader;
import io.pebbletemplates.pebble.utils.PathUtils;
import java.io.Reader;
import java.io.StringReader;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Has Pebble take parents, includes and macros from wherever Neaf finds templates. */
final class SourceLoader implements Loader<String> {
    private final UnaryOperator<String> sources;

    SourceLoader(UnaryOperator<String> sources) {
        this.sources = sources;
    }

    @Override
    public Reader getReader(String name) {
        return new StringReader(sources.apply(name));
    }

    @Override
    public @Nullable String resolveRelativePath(String relativePath, String anchorPath) {
        return PathUtils.resolveRelativePath(relativePath, anchorPath, '/');
    }

    @Override
    public String createCacheKey(String name) {
        return name;
    }

    @Override
    public boolean resourceExists(String name) {
        try {
            return sources.apply(name) != null;
        } catch (IllegalArgumentException | IllegalStateException e) {
            return false;
        }
    }

    @Override
    public void setCharset(String charset) {
        throw new UnsupportedOperationException("Neaf decodes templates itself");
    }

    @Override
    public void setPrefix(String prefix) {
        throw new UnsupportedOperationException("Add a folder by App.templates instead");
    }

    @Override
    public void setSuffix(String suffix) {
        throw new UnsupportedOperationException("The names of Pebble templates end in .peb");
    }
}
