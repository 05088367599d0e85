-- Internal. A sentence with up to three numbers in place of its {}, or NULL if one of them is NULL. format() would
-- parse the sentence again for each row.
CREATE MACRO _say
    (words, a) AS split_part(words, '{}', 1) || _shown(a) || split_part(words, '{}', 2),
    (words, a, b) AS split_part(words, '{}', 1) || _shown(a) || split_part(words, '{}', 2) || _shown(b)
        || split_part(words, '{}', 3),
    (words, a, b, c) AS format(words, _shown(a), _shown(b), _shown(c));
