export const SCHEMA_VERSION = 1;

/** The SQLSTATE with which a commit says that it has been rolled back. */
export const CONFLICT = "40001";

/**
 * The tables of a domain, in a schema of its own, whose name comes quoted. Locks need not outlive a crash.
 * Each connection holds a shared advisory lock on its process's address, so whoever can take that lock
 * exclusively knows that the process has gone.
 */
export const schemaOf = (schema: string): string => `
CREATE SCHEMA IF NOT EXISTS ${schema};
CREATE TABLE ${schema}.format (version integer NOT NULL);
INSERT INTO ${schema}.format VALUES (${SCHEMA_VERSION});
CREATE TABLE ${schema}.entries (key bytea PRIMARY KEY, value bytea NOT NULL);
CREATE TABLE ${schema}.outcomes (
  id text PRIMARY KEY, committed boolean NOT NULL, at timestamptz NOT NULL DEFAULT now());
CREATE UNLOGGED TABLE ${schema}.locks (
  key bytea PRIMARY KEY, owner text NOT NULL, origin bigint NOT NULL, expires timestamptz NOT NULL);
CREATE INDEX ON ${schema}.locks (owner);
CREATE UNLOGGED TABLE ${schema}.ended (owner text PRIMARY KEY, at timestamptz NOT NULL DEFAULT now());
CREATE UNLOGGED TABLE ${schema}.waits (
  waiter text, key bytea, seen timestamptz NOT NULL, PRIMARY KEY (waiter, key));

CREATE FUNCTION ${schema}.take_lock(
  wanted bytea, taker text, taker_origin bigint, asker bigint, lease float8, will_wait boolean,
  OUT outcome text, OUT content bytea) LANGUAGE plpgsql AS $$
DECLARE held ${schema}.locks;
BEGIN
  IF EXISTS (SELECT FROM ${schema}.ended WHERE owner = taker) THEN
    outcome := 'deadlock';
    RETURN;
  END IF;
  LOOP
    INSERT INTO ${schema}.locks
      VALUES (wanted, taker, taker_origin, clock_timestamp() + lease * interval '1 millisecond')
      ON CONFLICT DO NOTHING;
    EXIT WHEN FOUND;
    SELECT * INTO held FROM ${schema}.locks WHERE key = wanted;
    CONTINUE WHEN NOT FOUND;
    EXIT WHEN held.owner = taker;
    IF held.expires < clock_timestamp() OR (held.origin <> asker AND pg_try_advisory_xact_lock(held.origin)) THEN
      DELETE FROM ${schema}.locks WHERE key = wanted AND owner = held.owner;
      CONTINUE;
    END IF;
    outcome := 'busy';
    IF NOT will_wait THEN RETURN; END IF;
    IF EXISTS (
      WITH RECURSIVE ahead (owner) AS (
        SELECT held.owner
        UNION
        SELECT l.owner FROM ahead
          JOIN ${schema}.waits w ON w.waiter = ahead.owner AND w.seen > clock_timestamp() - interval '1 second'
          JOIN ${schema}.locks l ON l.key = w.key)
      SELECT FROM ahead WHERE owner = taker)
    THEN
      outcome := 'deadlock';
      DELETE FROM ${schema}.waits WHERE waiter = taker;
    ELSE
      INSERT INTO ${schema}.waits VALUES (taker, wanted, clock_timestamp())
        ON CONFLICT (waiter, key) DO UPDATE SET seen = excluded.seen;
    END IF;
    RETURN;
  END LOOP;
  outcome := 'granted';
  SELECT value INTO content FROM ${schema}.entries WHERE key = wanted;
END $$;

CREATE FUNCTION ${schema}.commit_changes(transaction_id text, keys bytea[], befores bytea[], afters bytea[])
RETURNS void LANGUAGE plpgsql AS $$
DECLARE change record;
BEGIN
  INSERT INTO ${schema}.outcomes (id, committed) VALUES (transaction_id, true) ON CONFLICT DO NOTHING;
  IF NOT FOUND THEN RAISE SQLSTATE '${CONFLICT}'; END IF;
  FOR change IN SELECT * FROM unnest(keys, befores, afters) AS c (key, before, after) LOOP
    IF change.before IS NULL THEN
      -- A key that is to stay absent is inserted too, which is the only way to lock it.
      INSERT INTO ${schema}.entries VALUES (change.key, coalesce(change.after, '')) ON CONFLICT DO NOTHING;
      IF FOUND AND change.after IS NULL THEN DELETE FROM ${schema}.entries WHERE key = change.key; END IF;
    ELSIF change.after IS NULL THEN
      DELETE FROM ${schema}.entries WHERE key = change.key AND value = change.before;
    ELSIF change.after = change.before THEN
      PERFORM FROM ${schema}.entries WHERE key = change.key AND value = change.before FOR SHARE;
    ELSE
      UPDATE ${schema}.entries SET value = change.after WHERE key = change.key AND value = change.before;
    END IF;
    IF NOT FOUND THEN RAISE SQLSTATE '${CONFLICT}'; END IF;
  END LOOP;
  DELETE FROM ${schema}.locks WHERE owner = transaction_id;
END $$;
`;
