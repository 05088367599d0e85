-- Internal. Each name of a material of the hub tables: its own, which is JIS, and those of the grades of EN, DIN,
-- AISI or ASTM, and GB that are commonly held to be the same.
CREATE TABLE _material_names AS
WITH equivalents (material, names) AS (
    VALUES
    ('S10C', ['C10', 'C10E', 'Ck10', '1.0301', '1.1121', '1010', '10']),
    ('S15C', ['C15', 'C15E', 'Ck15', '1.0401', '1.1141', '1015', '15']),
    ('S20C', ['C20', 'C22', 'C22E', 'Ck22', '1.0402', '1.1151', '1020', '20']),
    ('S30C', ['C30', 'C30E', 'Ck30', '1.0528', '1.1178', '1030', '30']),
    ('S35C', ['C35', 'C35E', 'Ck35', '1.0501', '1.1181', '1035', '35']),
    ('S45C', ['C45', 'C45E', 'Ck45', '1.0503', '1.1191', '1045', '45']),
    ('S55C', ['C55', 'C55E', 'Ck55', '1.0535', '1.1203', '1055', '55']),
    ('SS400', ['S235', 'S235JR', 'St37', 'St37-2', '1.0038', 'A36', 'Q235', 'Q235A', 'Q235B']),
    ('FC250', ['GJL-250', 'GG25', 'HT250']),
    ('FC300', ['GJL-300', 'GG30', 'HT300']),
    ('FC350', ['GJL-350', 'GG35', 'HT350']),
    ('FCD400', ['FCD400-15', 'FCD400-18', 'GJS-400-15', 'GJS-400-18', 'GGG40', '60-40-18', 'QT400-15', 'QT400-18']),
    ('FCD450', ['FCD450-10', 'GJS-450-10', '65-45-12', 'QT450-10']),
    ('FCD500', ['FCD500-7', 'GJS-500-7', 'GGG50', 'QT500-7']),
    ('FCD600', ['FCD600-3', 'GJS-600-3', 'GGG60', 'QT600-3']),
    ('FCD700', ['FCD700-2', 'GJS-700-2', 'GGG70', '100-70-03', 'QT700-2']),
    ('SUS201', ['X12CrMnNiN17-7-5', '1.4372', '201', '12Cr17Mn6Ni5N']),
    ('SUS304', ['X5CrNi18-10', '1.4301', '304', '06Cr19Ni10', '0Cr18Ni9']),
    ('SUS403', ['403', '12Cr12']),
    ('SUS410', ['X12Cr13', '1.4006', '410', '12Cr13', '1Cr13']),
    ('SUS420', ['SUS420J1', 'SUS420J2', 'X20Cr13', '1.4021', '420', '20Cr13', '2Cr13'])
),

named AS (
    SELECT material, material AS name FROM materials
    UNION
    SELECT material, unnest(names) FROM equivalents
)

SELECT _material_key(name) AS material_key, name AS material_name, material, yield_mpa, status
FROM named
JOIN materials USING (material)
-- A catalog's own figure for a grade goes before that of its equivalent.
QUALIFY row_number() OVER (PARTITION BY _material_key(name) ORDER BY name <> material, yield_mpa, name) = 1
ORDER BY material_key;
