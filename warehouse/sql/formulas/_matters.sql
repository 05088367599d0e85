-- Internal. Whether another reading of a value could change the outcome of its check. A disputed value is served on
-- the safe side, so a check that holds with it holds with the others too.
CREATE MACRO _matters(status, has_failed) AS status = 'suspect' OR (status = 'disputed' AND has_failed);
