-- Rollups gain the quantiles of welfare, the best thresholds and the restrictions, so every result is folded again.
-- The locks wait for a fold and for stores under way on other replicas: a result is then listed here, or by its store.
SELECT pg_advisory_xact_lock('rollup'::regclass::oid::bigint);
LOCK TABLE result, unfolded, rollup;

-- The keys of the result's restrictions, with commas between; null if it has none.
ALTER TABLE result ADD COLUMN restrictions text;

-- Inside a name these quotation marks would be escaped.
UPDATE result SET restrictions = 'respectUnanimity'
FROM document
WHERE (document.batch, document.index) = (result.batch, result.index)
  AND position('"respectUnanimity":true'::bytea IN document.json) > 0;

DELETE FROM rollup;
DELETE FROM unfolded;
INSERT INTO unfolded (batch, indexes)
SELECT batch, array_agg(index) FROM result GROUP BY batch, index / 2000 ORDER BY batch, index / 2000;

-- A rollup begins with its format. A replica of the first release that still runs must not fold results into its own.
ALTER TABLE rollup ADD CONSTRAINT rollup_format CHECK (get_byte(aggregate, 0) >= 2);
