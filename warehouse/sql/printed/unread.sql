-- Each figure of a table, or of what looks like one, that gave no observation, with the reason.
CREATE TABLE unread (
    source_id VARCHAR NOT NULL,
    page INTEGER,
    line INTEGER NOT NULL,
    raw_text VARCHAR NOT NULL,
    reason VARCHAR NOT NULL
);
