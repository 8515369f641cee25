package dev.neaf.core.http;

/** The header that has a browser save content under a name (RFC 6266). */
public final class ContentDisposition {
    private ContentDisposition() {}

    /** Returns the header's value for any name: in ASCII for every client, and exactly too where that differs. */
    public static String attachment(String fileName) {
        if (fileName.isEmpty()) {
            return "attachment";
        }
        StringBuilder exact = new StringBuilder();
        StringBuilder plain = new StringBuilder();
        fileName.codePoints().forEach(given -> {
            int c = Character.isISOControl(given) || given == '/' || given == '\\' ? '_' : given;
            exact.appendCodePoint(c);
            // Browsers disagree on quoted quotes, and some decode a percent sign.
            plain.append(c > '~' || c == '"' || c == '%' ? '_' : (char) c);
        });
        String value = "attachment; filename=\"" + plain + "\"";
        return exact.compareTo(plain) == 0
                ? value
                : value + "; filename*=UTF-8''" + PercentCoding.encode(exact.toString());
    }
}
