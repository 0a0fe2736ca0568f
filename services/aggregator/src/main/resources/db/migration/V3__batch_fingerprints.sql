-- With this the table has all that the batch log has, so a lost log can be restored from it. The rows that exist are
-- filled in from the log, which the aggregator reads at each start.
ALTER TABLE batch ADD COLUMN fingerprint text;
