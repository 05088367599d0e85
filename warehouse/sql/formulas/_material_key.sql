-- Internal. What the spellings of one grade have in common: `AISI 1045` and `1045`, `EN-GJL-250` and `gjl 250`, `45#`.
CREATE MACRO _material_key(name) AS
regexp_replace(upper(trim(name)), '^(JIS|EN|DIN|AISI|SAE|ASTM|GB)|[\s#-]|号?钢$', '', 'g');
