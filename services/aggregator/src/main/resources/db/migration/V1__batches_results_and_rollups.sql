-- A batch only moves down this list, except from interrupted back to publishing. The first six come from the batch log.
-- A deleted batch is then retracted from the summaries, and its results are purged. Its row stays, so that no replay
-- can bring it back.
CREATE TYPE stage AS ENUM (
    'publishing', 'interrupted', 'published', 'cancelled', 'rejected', 'deleted', 'retracted', 'purged');

CREATE TABLE batch (
    key             bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    claim           bigint NOT NULL UNIQUE, -- its identity in Kafka: an id that is used again gets a new claim
    id              text NOT NULL,
    stage           stage NOT NULL,
    name            text,
    kind            text NOT NULL,
    size            integer NOT NULL,
    parameters      text[] NOT NULL,
    parameter_sizes integer[] NOT NULL,
    maximize        text,
    problem         bytea,                  -- why it was rejected or interrupted, as JSON
    submitted_at    timestamptz NOT NULL,
    changed_at      timestamptz NOT NULL,
    -- These change in the transaction that stores the results.
    finished        integer NOT NULL DEFAULT 0,
    failed          integer NOT NULL DEFAULT 0,
    bounded         integer NOT NULL DEFAULT 0,
    gains           integer NOT NULL DEFAULT 0,
    first_result_at timestamptz,
    last_result_at  timestamptz
) WITH (fillfactor = 70);

CREATE INDEX batch_by_id ON batch (id, submitted_at) WHERE stage < 'deleted';
CREATE INDEX batch_by_age ON batch (submitted_at, key) WHERE stage < 'deleted';
CREATE INDEX batch_to_clean ON batch (stage) WHERE stage IN ('deleted', 'retracted');

-- What is sorted, filtered and summed of a result. A figure is null if the result lacks it, or if it overflows a double.
-- There are no foreign keys: a writer holds its batch's row lock instead, once for all its rows.
CREATE TABLE result (
    batch                  bigint NOT NULL,
    index                  integer NOT NULL,
    outcome                smallint NOT NULL, -- 0 optimal with no gain, 1 optimal with a gain, 2 bounded, 3 failed
    overrides_unanimity    boolean,
    agents                 integer,
    best_threshold         integer,
    ordinal                float8,
    cardinal               float8,
    weighted               float8,
    first_best             float8,
    cardinal_over_ordinal  float8,
    ordinal_over_weighted  float8,
    cardinal_over_weighted float8,
    loss_recovered         float8,
    document_bytes         integer NOT NULL,
    parameters             float8[] NOT NULL, -- in the order of batch.parameters
    name                   text,
    reason                 text,
    PRIMARY KEY (batch, index)
);

-- One index for each order of a page. A page merges one scan for each outcome that it asks for, so a filter on status or
-- gain never skips a row, however rare its matches are.
CREATE INDEX result_by_index ON result (outcome, batch, (index::float8), index);
CREATE INDEX result_by_agents ON result (outcome, batch, (agents::float8), index);
CREATE INDEX result_by_ordinal ON result (outcome, batch, ordinal, index);
CREATE INDEX result_by_cardinal ON result (outcome, batch, cardinal, index);
CREATE INDEX result_by_weighted ON result (outcome, batch, weighted, index);
CREATE INDEX result_by_first_best ON result (outcome, batch, first_best, index);
CREATE INDEX result_by_cardinal_over_ordinal ON result (outcome, batch, cardinal_over_ordinal, index);
CREATE INDEX result_by_ordinal_over_weighted ON result (outcome, batch, ordinal_over_weighted, index);
CREATE INDEX result_by_cardinal_over_weighted ON result (outcome, batch, cardinal_over_weighted, index);
CREATE INDEX result_by_loss_recovered ON result (outcome, batch, loss_recovered, index);

-- A sweep has up to 16 parameters, and a result pays only for those that it has.
DO $$
BEGIN
    FOR p IN 1..16 LOOP
        EXECUTE format(
            'CREATE INDEX result_by_parameter_%1$s ON result (outcome, batch, (parameters[%1$s]), index)'
            ' WHERE cardinality(parameters) >= %1$s', p);
    END LOOP;
END $$;

-- Each result as its worker wrote it: one line of JSON in UTF-8. One that fits a page is not worth compressing.
CREATE TABLE document (
    batch bigint NOT NULL,
    index integer NOT NULL,
    json  bytea NOT NULL,
    PRIMARY KEY (batch, index)
) WITH (toast_tuple_target = 8160);

-- Results that are stored, but are not in the rollups yet. Written in the same transaction as they are.
CREATE TABLE unfolded (
    key     bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    batch   bigint NOT NULL,
    indexes integer[] NOT NULL
);
ALTER TABLE unfolded ALTER indexes SET STORAGE EXTERNAL;

-- The summary of the results in one cell of one grouping. It is derived from the result table: to change its format, a
-- migration can empty this table and list every result as unfolded.
CREATE TABLE rollup (
    batch     bigint NOT NULL, -- 0 for all batches together
    grouping  text NOT NULL,   -- 'total', 'agents', or the positions of sweep parameters, as in '0,2'
    cell      integer NOT NULL,
    aggregate bytea NOT NULL,
    PRIMARY KEY (batch, grouping, cell)
) WITH (toast_tuple_target = 8160);
ALTER TABLE rollup ALTER aggregate SET STORAGE EXTERNAL;
