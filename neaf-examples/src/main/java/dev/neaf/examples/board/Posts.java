package dev.neaf.examples.board;

import dev.neaf.Request;
import dev.neaf.jdbc.Database;
import dev.neaf.jdbc.Page;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/** The table of posts. */
record Posts(Handle sql) {
    static final int PAGE_SIZE = 10;

    private static final String SELECT = """
            SELECT p.id, p.title, p.body, p.posted_at, p.image_type, COALESCE(u.name, 'Guest') AS author
            FROM posts p LEFT JOIN users u ON u.id = p.author_id
            """;
    private static final RowMapper<Post> ROW = (row, context) -> new Post(
            row.getLong("id"),
            row.getString("title"),
            row.getString("body"),
            row.getString("author"),
            row.getObject("posted_at", OffsetDateTime.class).withOffsetSameInstant(ZoneOffset.UTC),
            row.getString("image_type") == null ? null : "/posts/" + row.getLong("id") + "/image");

    /** A post, as pages and the API show it. */
    public record Post(
            long id,
            String title,
            String body,
            String author,
            OffsetDateTime posted,
            @Nullable String image) {
        private static final DateTimeFormatter WORDS =
                DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH);

        /** Returns the time for people to read. */
        public String when() {
            return WORDS.format(posted);
        }
    }

    static Posts of(Request req) {
        return new Posts(Database.of(req));
    }

    /** Returns the posts whose title or text holds a phrase, newest first. */
    Page<Post> search(String phrase, int page) {
        // POSITION, since in LIKE a user's % and _ would be wildcards.
        String query = SELECT + """
                WHERE POSITION(LOWER(:phrase) IN LOWER(p.title || ' ' || p.body)) > 0
                ORDER BY p.id DESC LIMIT :limit OFFSET :offset""";
        return Page.of(sql.createQuery(query).bind("phrase", phrase), ROW, page, PAGE_SIZE);
    }

    Optional<Post> byId(long id) {
        return sql.select(SELECT + "WHERE p.id = ?", id).map(ROW).findOne();
    }

    Optional<Image> image(long id) {
        return sql.select("SELECT image_type, image FROM posts WHERE id = ? AND image IS NOT NULL", id)
                .map((row, context) -> new Image(row.getString(1), row.getBytes(2)))
                .findOne();
    }

    Post add(Draft draft, Optional<Users.User> author, Optional<Image> image) {
        long id = sql.createUpdate("""
                        INSERT INTO posts (title, body, author_id, posted_at, image_type, image)
                        VALUES (:title, :body, :author, :now, :type, :image)""")
                .bind("title", draft.title())
                .bind("body", draft.body())
                .bind("author", author.map(Users.User::id).orElse(null))
                .bind("now", OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS))
                .bind("type", image.map(Image::type).orElse(null))
                .bind("image", image.map(Image::bytes).orElse(null))
                .executeAndReturnGeneratedKeys("id")
                .mapTo(long.class)
                .one();
        return byId(id).orElseThrow();
    }

    boolean remove(long id) {
        return sql.execute("DELETE FROM posts WHERE id = ?", id) > 0;
    }
}
