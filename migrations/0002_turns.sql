-- Nothing here alters a table, so it can run during a pg_dump and beside older replicas.
--
-- The functions' plans are made once, perhaps while the table is empty. Only a plain index scan
-- stays quick as it grows, and clears the entries of ended jobs as it passes them.

CREATE INDEX jobs_unfinished ON mbv.jobs (owner, position) WHERE finished_at IS NULL;

-- Whether a job may be inserted in this transaction. Each query here sees what was committed while
-- the function waited for a lock.
CREATE FUNCTION mbv.admit(caller text, key text, total_limit bigint, caller_limit bigint)
RETURNS text LANGUAGE plpgsql SET enable_seqscan = off SET enable_bitmapscan = off AS $$
DECLARE
    -- Further than this from a limit, submissions need not take turns: more connections than this
    -- would have to commit at once to pass it.
    margin integer := 256;
    total bigint;
    own bigint;
BEGIN
    IF key IS NOT NULL THEN
        PERFORM pg_advisory_xact_lock(hashtextextended('mbv key ' || caller || ' ' || key, 0));
        IF EXISTS (SELECT FROM mbv.jobs WHERE owner = caller AND idempotency_key = key) THEN
            RETURN 'repeated';
        END IF;
    END IF;
    LOOP
        SELECT count(*), count(*) FILTER (WHERE owner = caller) INTO total, own
        FROM mbv.jobs WHERE status = 'queued' AND finished_at IS NULL;
        CASE
            WHEN total >= total_limit THEN RETURN 'queue_full';
            WHEN own >= caller_limit THEN RETURN 'caller_queue_full';
            WHEN total + margin < total_limit AND own + margin < caller_limit THEN RETURN 'admitted';
            ELSE PERFORM pg_advisory_xact_lock(hashtextextended('mbv queue', 0));
        END CASE;
        margin := 0;
    END LOOP;
END
$$;

-- Leases the next job, as `Store::claim` describes it. It does to the job's message what pgmq.read
-- would, which can only take the oldest. `earlier_claims` is null in the main lane.
CREATE FUNCTION mbv.claim(served text[], earlier_claims integer, lease interval, version integer)
RETURNS SETOF mbv.jobs LANGUAGE plpgsql SET enable_seqscan = off SET enable_bitmapscan = off AS $$
DECLARE
    caller text;
    chosen record;
    reads integer;
BEGIN
    FOR caller IN
        -- One step through the index for each caller.
        WITH RECURSIVE oldest AS (
            (SELECT owner, position FROM mbv.jobs WHERE finished_at IS NULL
             ORDER BY owner, position LIMIT 1)
            UNION ALL
            SELECT next.* FROM oldest, LATERAL (
                SELECT owner, position FROM mbv.jobs WHERE finished_at IS NULL AND owner > oldest.owner
                ORDER BY owner, position LIMIT 1) next)
        SELECT owner FROM oldest ORDER BY array_position(served, owner) NULLS FIRST, position
    LOOP
        SELECT job.id, job.message_id INTO chosen
        FROM mbv.jobs job JOIN pgmq.q_mbv_main message ON message.msg_id = job.message_id
        WHERE job.owner = caller AND job.finished_at IS NULL
          AND greatest(job.graph_version, job.result_version) <= version
          AND (earlier_claims IS NULL OR job.status = 'queued' AND job.delivery = earlier_claims
                                         AND job.express_message_id IS NOT NULL)
          -- An older replica hides a message that it reads, even if it cannot solve the job.
          AND (message.vt <= clock_timestamp()
               OR job.delivery < message.read_ct AND (job.status = 'queued' OR job.lease_until < now()))
        ORDER BY job.position LIMIT 1 FOR UPDATE SKIP LOCKED;
        CONTINUE WHEN NOT FOUND;

        UPDATE pgmq.q_mbv_main SET read_ct = read_ct + 1, vt = clock_timestamp() + lease
        WHERE msg_id = chosen.message_id RETURNING read_ct INTO reads;
        RETURN QUERY
            UPDATE mbv.jobs
            SET delivery = reads, lease_until = now() + lease,
                lost_workers = lost_workers + (status = 'running')::integer,
                status = CASE WHEN earlier_claims IS NULL THEN 'running' ELSE status END,
                started_at = CASE WHEN earlier_claims IS NULL THEN now() END
            WHERE id = chosen.id RETURNING *;
        RETURN;
    END LOOP;
END
$$;

-- As before, but without pgmq.delete, which plans its statement anew on each call.
CREATE OR REPLACE FUNCTION mbv.job_changed() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off AS $$
BEGIN
    IF TG_OP <> 'DELETE' AND NEW.status = 'queued' THEN
        PERFORM pg_notify('mbv', 'work');
    END IF;
    IF TG_OP = 'INSERT' OR OLD.finished_at IS NOT NULL THEN
        RETURN NULL;
    END IF;
    -- 0 marks a small job that has no such message. Only older replicas send one.
    IF OLD.status = 'queued' AND OLD.express_message_id > 0 THEN
        DELETE FROM pgmq.q_mbv_express WHERE msg_id = OLD.express_message_id;
    END IF;
    IF TG_OP = 'DELETE' OR NEW.finished_at IS NOT NULL THEN
        DELETE FROM pgmq.q_mbv_main WHERE msg_id = OLD.message_id;
    END IF;
    PERFORM pg_notify('mbv', OLD.id::text);
    RETURN NULL;
END
$$;
