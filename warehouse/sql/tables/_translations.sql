-- Internal. For the report: each summary, piece of evidence and reason to set a table aside, in the other languages.
CREATE TABLE _translations (
    english VARCHAR NOT NULL,
    language VARCHAR NOT NULL,
    translation VARCHAR NOT NULL
);
