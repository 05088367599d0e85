-- What each catalog prints about each part, with the place where it stands. Never altered.
CREATE TABLE observations AS
SELECT source_id, page, line, column_index, subject AS part_id, attribute, condition, value, value_text, raw_text
FROM staged
SEMI JOIN attributes ON attributes.attribute = staged.attribute AND attributes.about = 'part'
ORDER BY ALL;
