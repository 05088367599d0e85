-- One row that says which format this warehouse has.
CREATE TABLE build_info (
    format_version INTEGER NOT NULL
);
