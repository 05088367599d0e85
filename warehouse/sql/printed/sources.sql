-- One row for each catalog file.
CREATE TABLE sources (
    source_id VARCHAR NOT NULL,
    file_name VARCHAR NOT NULL,
    maker VARCHAR NOT NULL,
    language VARCHAR NOT NULL,
    title VARCHAR,
    edition VARCHAR,
    sha256 VARCHAR NOT NULL,
    witness_id VARCHAR NOT NULL,
    supersedes VARCHAR,
    url VARCHAR,
    retrieved DATE
);
