// The TX interface: the demarcation of transactions.

import type { Awaitable, Routine } from "../../vm/host.ts";
import { MonitorError } from "../monitor/errors.ts";
import { NEVER } from "../monitor/timers.ts";
import type { Arguments, Face } from "./face.ts";
import { TXINFDEF, TXSTATUS, TxState, TxStatus } from "./records.ts";

/** The format of our XIDs, whose data is the transaction's id as text. It spells "cbo". */
const XID_FORMAT = 0x63626f;
const NULL_XID = -1;

const { fields } = TXINFDEF;

const COMMIT_STATUSES = {
  committed: TxStatus["TX-OK"],
  rolledBack: TxStatus["TX-ROLLBACK"],
  unknown: TxStatus["TX-HAZARD"],
} as const;

/** The characteristics of a run unit's transactions. */
export class TxSettings {
  opened: boolean;
  chained = false;
  returnsWhenLogged = false;
  /** In seconds, with 0 for no limit. */
  timeout = 0;

  /** A server has its resources opened for it. */
  constructor(isServer: boolean) {
    this.opened = isServer;
  }
}

export function txRoutines(face: Face, settings: () => TxSettings) {
  const { seat, storage } = face;

  function routine(
    name: string,
    count: number,
    work: (args: Arguments) => Awaitable<number> | Awaitable<void>,
  ): Routine {
    return async ({ arguments: args }) => {
      const status = face.lastRecord(name, args, count, TXSTATUS);
      const { agent } = seat;
      let code: number;
      try {
        code = (await work(args)) ?? TxStatus["TX-OK"];
      } catch (error) {
        code = statusOf(name, error);
      }
      if (!agent.ended) status.set(TXSTATUS.fields["TX-STATUS"], code);
    };
  }

  function statusOf(name: string, error: unknown): number {
    if (!(error instanceof MonitorError)) throw error;
    if (error.code === "TPEPROTO") return TxStatus["TX-PROTOCOL-ERROR"];
    if (error.code === "TPEINVAL") return TxStatus["TX-EINVAL"];
    seat.monitor.log(`${name}: ${error.message}`);
    return TxStatus["TX-ERROR"];
  }

  function opened(): TxSettings {
    if (!settings().opened) throw new MonitorError("TPEPROTO", "TXOPEN has not been called");
    return settings();
  }

  async function begin(): Promise<number> {
    await seat.agent.begin(opened().timeout * 1000 || NEVER);
    return TxStatus["TX-OK"];
  }

  /** In chained mode the end of one transaction begins the next. */
  async function chain(name: string, status: number): Promise<number> {
    if (!settings().chained || seat.agent.ended) return status;
    const begun = await begin().catch((error) => statusOf(name, error));
    return begun === TxStatus["TX-OK"] ? status : status + TxStatus["TX-NO-BEGIN"];
  }

  return {
    TXOPEN: routine("TXOPEN", 1, async () => {
      await seat.monitor.store.enlist();
      settings().opened = true;
      return TxStatus["TX-OK"];
    }),

    TXCLOSE: routine("TXCLOSE", 1, () => {
      if (seat.agent.transaction) throw new MonitorError("TPEPROTO", "a transaction is in progress");
      settings().opened = false;
    }),

    TXBEGIN: routine("TXBEGIN", 1, begin),

    TXCOMMIT: routine("TXCOMMIT", 1, async () =>
      chain("TXCOMMIT", COMMIT_STATUSES[await seat.agent.commit()]),
    ),

    TXROLLBACK: routine("TXROLLBACK", 1, () => {
      seat.agent.rollback();
      return chain("TXROLLBACK", TxStatus["TX-OK"]);
    }),

    TXINFORM: routine("TXINFORM", 2, (args) => {
      const { chained, returnsWhenLogged, timeout } = opened();
      const { transaction } = seat.agent;
      const info = storage.record(args[0], TXINFDEF);
      const state = transaction?.timedOut
        ? "TX-TIMEOUT-ROLLBACK-ONLY"
        : transaction?.doomed
          ? "TX-ROLLBACK-ONLY"
          : "TX-ACTIVE";
      info.set(fields["FORMAT-ID"], transaction ? XID_FORMAT : NULL_XID);
      info.set(fields["GTRID-LENGTH"], transaction?.id.length ?? 0);
      // All participants are in one branch.
      info.set(fields["BRANCH-LENGTH"], transaction ? 1 : 0);
      info.setText(fields["XID-DATA"], transaction ? `${transaction.id}1` : "");
      info.set(fields["TRANSACTION-MODE"], transaction !== undefined);
      info.set(fields["COMMIT-RETURN"], returnsWhenLogged);
      info.set(fields["TRANSACTION-CONTROL"], chained);
      info.set(fields["TRANSACTION-TIMEOUT"], timeout);
      info.set(fields["TRANSACTION-STATE"], TxState[state]);
    }),

    // A commit has one phase, so its decision is logged at the moment that it is complete.
    TXSETCOMMITRET: routine("TXSETCOMMITRET", 2, (args) => {
      opened().returnsWhenLogged = storage.record(args[0], TXINFDEF).flag(fields["COMMIT-RETURN"]);
    }),

    TXSETTRANCTL: routine("TXSETTRANCTL", 2, (args) => {
      opened().chained = storage.record(args[0], TXINFDEF).flag(fields["TRANSACTION-CONTROL"]);
    }),

    TXSETTIMEOUT: routine("TXSETTIMEOUT", 2, (args) => {
      opened().timeout = storage.record(args[0], TXINFDEF).choice(fields["TRANSACTION-TIMEOUT"], NEVER);
    }),
  } satisfies Record<string, Routine>;
}
