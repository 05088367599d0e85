-- Internal. How each catalog was read. `proof` reads a draft of it in the same way.
CREATE TABLE _source_settings (
    source_id VARCHAR NOT NULL,
    folder VARCHAR NOT NULL,
    encoding VARCHAR,
    decimal_mark VARCHAR,
    format_decimal_mark VARCHAR
);
