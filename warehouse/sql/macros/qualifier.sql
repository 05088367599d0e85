-- One qualifier of a condition as text, or NULL: qualifier('hub_yield_mpa=250', 'hub_yield_mpa') is '250'.
CREATE MACRO qualifier(condition, name) AS nullif(regexp_extract(condition, '(?:^|;)' || name || '=([^;]*)', 1), '');
