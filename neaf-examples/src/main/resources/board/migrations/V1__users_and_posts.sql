CREATE TABLE users (
    id            BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name          VARCHAR NOT NULL,
    email         VARCHAR NOT NULL UNIQUE,
    password_hash VARCHAR NOT NULL,
    admin         BOOLEAN NOT NULL
);

CREATE TABLE posts (
    id         BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    title      VARCHAR NOT NULL,
    body       VARCHAR NOT NULL,
    author_id  BIGINT REFERENCES users (id),
    posted_at  TIMESTAMP WITH TIME ZONE NOT NULL,
    image_type VARCHAR,
    image      BYTEA
);
