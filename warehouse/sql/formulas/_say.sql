-- Internal. A sentence with up to three numbers in place of its {}, or NULL if one of them is NULL.
CREATE MACRO _say
    (words, a) AS format(words, _shown(a)),
    (words, a, b) AS format(words, _shown(a), _shown(b)),
    (words, a, b, c) AS format(words, _shown(a), _shown(b), _shown(c));
