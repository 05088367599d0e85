-- Internal. For the report: the sentences and the corrections in words that other tables hold, in the other languages.
CREATE TABLE _translations (
    english VARCHAR NOT NULL,
    language VARCHAR NOT NULL,
    translation VARCHAR NOT NULL
);
