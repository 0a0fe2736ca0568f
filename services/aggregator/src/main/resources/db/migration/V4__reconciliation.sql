-- What the aggregators have done about a batch that still lacked results when the queues had moved past it.
ALTER TABLE batch
    -- An aggregator takes its turn at a batch by counting this up, so no two try at once.
    ADD COLUMN tries           integer NOT NULL DEFAULT 0,
    -- How many tries in a row have brought no result, and how many results the batch had when the last one began.
    ADD COLUMN fruitless_tries integer NOT NULL DEFAULT 0,
    ADD COLUMN finished_at_try integer,
    ADD COLUMN tried_at        timestamptz,
    -- No try begins before this: the end of the last one's pause, or of the time that a running one has for itself.
    ADD COLUMN next_try_at     timestamptz,
    ADD COLUMN read_again      bigint NOT NULL DEFAULT 0,
    ADD COLUMN run_again       bigint NOT NULL DEFAULT 0,
    ADD COLUMN given_up        bigint NOT NULL DEFAULT 0;
