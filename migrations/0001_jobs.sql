-- pgmq is installed before this runs. Its messages deliver jobs, and this table holds them.
SELECT pgmq.create('mbv_main');
SELECT pgmq.create('mbv_express');

CREATE TABLE mbv.jobs (
    id                 uuid PRIMARY KEY,
    position           bigint GENERATED ALWAYS AS IDENTITY,
    owner              text NOT NULL,
    idempotency_key    text,
    fingerprint        bytea,

    -- JSON is kept as text or bytes, since jsonb cannot hold every string that a user may send.
    graph_version      integer NOT NULL, -- the format of description and graph
    description        text NOT NULL,
    graph              bytea NOT NULL,
    result_version     integer,
    result             bytea,            -- the best tree so far
    progress           text,
    error              text,

    status             text NOT NULL DEFAULT 'queued'
                       CHECK (status IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    created_at         timestamptz NOT NULL DEFAULT now(),
    started_at         timestamptz,
    finished_at        timestamptz,
    cancel_requested   boolean NOT NULL DEFAULT false,

    message_id         bigint,           -- null if the job never had to wait
    express_message_id bigint,
    delivery           integer NOT NULL DEFAULT 0, -- the message's read count: only its holder may write
    lease_until        timestamptz,
    lost_workers       integer NOT NULL DEFAULT 0,

    CHECK ((finished_at IS NULL) = (status IN ('queued', 'running'))),
    CHECK (finished_at IS NOT NULL OR message_id IS NOT NULL),
    CHECK (status <>  'succeeded' OR result IS NOT NULL)
);

CREATE UNIQUE INDEX ON mbv.jobs (owner, idempotency_key) WHERE idempotency_key IS NOT NULL;
CREATE INDEX ON mbv.jobs (owner, position);
CREATE INDEX ON mbv.jobs (status, owner) WHERE finished_at IS NULL;
CREATE INDEX ON mbv.jobs (finished_at) WHERE finished_at IS NOT NULL;

-- Keeps the queues and the listeners in step with a job, in the statement that changes it.
CREATE FUNCTION mbv.job_changed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP <> 'DELETE' AND NEW.status = 'queued' THEN
        PERFORM pg_notify('mbv', 'work');
    END IF;
    IF TG_OP = 'INSERT' OR OLD.finished_at IS NOT NULL THEN
        RETURN NULL;
    END IF;
    IF OLD.status = 'queued' AND OLD.express_message_id IS NOT NULL THEN
        PERFORM pgmq.delete('mbv_express', OLD.express_message_id);
    END IF;
    IF TG_OP = 'DELETE' OR NEW.finished_at IS NOT NULL THEN
        PERFORM pgmq.delete('mbv_main', OLD.message_id);
    END IF;
    PERFORM pg_notify('mbv', OLD.id::text);
    RETURN NULL;
END
$$;

CREATE TRIGGER job_added_or_removed AFTER INSERT OR DELETE ON mbv.jobs
    FOR EACH ROW EXECUTE FUNCTION mbv.job_changed();

CREATE TRIGGER job_changed AFTER UPDATE ON mbv.jobs
    FOR EACH ROW
    WHEN ((OLD.status, OLD.progress, OLD.cancel_requested)
        IS DISTINCT FROM (NEW.status, NEW.progress, NEW.cancel_requested))
    EXECUTE FUNCTION mbv.job_changed();
