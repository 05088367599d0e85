-- What each catalog prints that is about no one part: factors, materials, summaries, worked examples and formulas.
CREATE TABLE statements AS
SELECT source_id, page, line, column_index, subject, attribute, condition, value, value_text, raw_text
FROM staged
SEMI JOIN attributes ON attributes.attribute = staged.attribute AND attributes.about <> 'part'
ORDER BY subject, attribute, condition, source_id, page, line, column_index;
