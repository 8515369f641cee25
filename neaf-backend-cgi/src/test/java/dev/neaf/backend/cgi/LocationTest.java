package dev.neaf.backend.cgi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            # case              | REQUEST_URI             | SCRIPT_NAME | PATH_INFO   | root      | target
            sub-path            | /shop/a?x=1             | /shop       | /a          | /shop     | /a?x=1
            the script itself   | /shop?x=1               | /shop       | ''          | /shop     | /?x=1
            site root           | /a/b                    | ''          | /a/b        | ''        | /a/b
            root as a slash     | /a/b                    | /           | a/b         | ''        | /a/b
            encoded slash       | /shop/26%2F17           | /shop       | /26/17      | /shop     | /26%2F17
            encoded percent     | /shop/50%25             | /shop       | /50%        | /shop     | /50%25
            encoded root        | /%73h%20op/a            | /sh op      | /a          | /sh%20op  | /a
            rewritten           | /shop/a                 | /bin/x.cgi  | /a          | /shop     | /a
            rewritten from root | /a                      | /bin/x.cgi  | /a          | ''        | /a
            no path info        | /shop/a%2Fb             | /shop       | ''          | /shop     | /a%2Fb
            nothing set         | /a/b                    | ''          | ''          | ''        | /a/b
            fallback script     | /shop/a                 | /shop/x.cgi | ''          | /shop     | /a
            part of a segment   | /shopping               | /shop       | ''          | ''        | /shopping
            absolute form       | http://h/shop/a?u=//b   | /shop       | /a          | /shop     | /a?u=//b
            another host's name | //other.test/../shop/a  | /shop       | /a          | /shop     | /a
            dots in the rest    | /shop/a/../b/c          | /shop       | /b/c        | /shop     | /b/c
            readings differ     | /shop/admin/x%2F..%2F.. | /shop       | /           | /shop     | /
            slash ends the root | /shop%2Fa               | /shop       | /a          | /shop     | /a
            no raw target       | ''                      | /shop       | /50% a?b    | /shop     | /50%25%20a%3Fb?q=1
            """)
    void splitsTheAddress(String name, String uri, String script, String info, String root, String target) {
        assertThat(Location.of(uri, script, info, uri.isEmpty() ? "q=1" : "")).isEqualTo(new Location(root, target));
    }

    @Test
    void aQueryThatARewriteMadeReachesTheApp() {
        assertThat(Location.of("/item/7?x=1", "/shop.cgi", "/show", "id=7&x=1").target())
                .isEqualTo("/show?id=7&x=1");
    }
}
