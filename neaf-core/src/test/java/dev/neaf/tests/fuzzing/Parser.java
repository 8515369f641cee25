package dev.neaf.tests.fuzzing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.function.BiConsumer;

/** What is fuzzed, each with inputs to start from. An input is a first line and the rest, as bytes. */
@SuppressWarnings({"ImmutableEnumChecker", "EnumOrdinal"}) // The fields never change, and a corpus can be thrown away.
enum Parser {
    PATH(Requests::path, "/a/./b/../%C3%A9%2Fc//d;e\n", "/files/a.txt\n", "/open/../admin/x\n", "/1-2.json\n"),
    QUERY(Requests::query, "a=1&a[]=%C3%A9+&home.city=x&home[zip]=12&n=-1.5e3\n"),
    COOKIE(Requests::headers, "Cookie\na=\"%41\"; b=2; session=v1.1.e30.AA"),
    ACCEPT(Requests::headers, "Accept\ntext/*;q=0.5, text/html;level=\"1,\\\"\", */*", "Accept-Encoding\ngzip;q=.1, *"),
    ORIGIN(
            Requests::headers,
            "Forwarded\nfor=\"[2001:db8::1]:80\";host=a;proto=https, for=127.0.0.1",
            "X-Forwarded-For\n::ffff:192.0.2.1, 127.0.0.1:80",
            "Host\n[::1]:8080",
            "Authorization\nBasic YTpi"),
    RANGE(
            Requests::headers,
            "Range\nbytes=1-3",
            "If-None-Match\nW/\"a-gzip\", *",
            "If-Modified-Since\nSun, 06 Nov 1994 08:49:37 GMT",
            "If-Unmodified-Since\nSunday, 06-Nov-94 08:49:37 GMT",
            "If-Modified-Since\nSun Nov  6 08:49:37 1994"),
    BODY(
            Requests::body,
            "application/x-www-form-urlencoded; charset=\"utf-16\"\na=1&n=2",
            "application/json\n{\"a\":[\"x\"],\"n\":1e2,\"home\":{\"zip\":1}}",
            "text/plain\n\u00ff\u00fea\0"),
    MULTIPART(
            Requests::body,
            "multipart/form-data; boundary=b\n--b\r\nContent-Disposition: form-data; name=\"a\"; filename*=UTF-8''%41\r\nContent-Type: text/plain; charset=utf-8\r\n\r\n1\r\n--b\r\nContent-Disposition: form-data; name=_charset_\r\n\r\nutf-8\r\n--b--"),
    ROUTE(Descriptions::route, "/a/:b/?c\n/a/1", "/{:a}-{*b}.x/>c\n/1-2/3.x/4"),
    BUNDLE(
            Descriptions::bundle,
            "@@ /a.txt type=text/plain\ntext\n@@ /b format=base64\nAA==\n@@ /c view=template\n{{a}}"),
    PATTERN(
            Descriptions::pattern,
            "[a-c&&[^b]]+\\d{1,2}\\.?\naca12",
            "(?:a|\\x41\\Q.\\E)*?b\naA.b",
            "([^-]+-)*\\p{L}?\nab-");

    private final BiConsumer<String, String> check;
    final List<String> seeds;

    Parser(BiConsumer<String, String> check, String... seeds) {
        this.check = check;
        this.seeds = List.of(seeds);
    }

    /** Throws if Neaf mishandles an input. */
    void check(String input) {
        String[] parts = input.split("\n", 2);
        check.accept(parts[0], parts.length > 1 ? parts[1] : "");
    }

    /** Returns an input as Jazzer keeps it, after a byte that names this parser. */
    byte[] tagged(String input) {
        return ((char) ordinal() + input).getBytes(ISO_8859_1);
    }
}
