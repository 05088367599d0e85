-- Internal. Each catalog as its reader gave it, so that `proof` can hold a draft against it whatever became of the file.
CREATE TABLE _source_lines (
    source_id VARCHAR NOT NULL,
    position INTEGER NOT NULL,
    table_number INTEGER,
    page INTEGER,
    line INTEGER NOT NULL,
    cells VARCHAR[] NOT NULL,
    merged_from_above INTEGER[]
);
