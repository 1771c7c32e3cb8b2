// Tuxedo's own routines for joining a domain, for transactions and for the log.

import { storageEncoding } from "../../vm/data/encoding.ts";
import { readNumber } from "../../vm/data/numbers.ts";
import type { Routine } from "../../vm/host.ts";
import { MonitorError } from "../monitor/errors.ts";
import { NEVER } from "../monitor/timers.ts";
import type { Face } from "./face.ts";
import { Status, TPINFDEF, TPTRXDEF } from "./records.ts";
import type { TxSettings } from "./tx.ts";

const COMMIT_STATUSES = {
  committed: Status.TPOK,
  rolledBack: Status.TPEABORT,
  unknown: Status.TPEHAZARD,
} as const;

export function tuxedoRoutines(face: Face, settings: () => TxSettings, encoding: string) {
  const { seat, storage } = face;

  function checkClient(): void {
    if (seat.server) throw new MonitorError("TPEPROTO", "a server neither joins nor leaves");
  }

  function checkNoTransaction(): void {
    if (seat.agent.transaction) throw new MonitorError("TPEPROTO", "a transaction is in progress");
  }

  return {
    // A client has joined before it starts, with the credentials of its configuration.
    TPINITIALIZE: face.routine("TPINITIALIZE", 3, ([information]) => {
      checkClient();
      const contexts = TPINFDEF.fields["CONTEXTS-FLAG"];
      // Older copybooks have no CONTEXTS-FLAG.
      if (storage.bytes(information).length < TPINFDEF.size) return;
      if (storage.record(information, TPINFDEF).integer(contexts) === 1) {
        throw new MonitorError("TPESYSTEM", "TP-MULTI-CONTEXTS is not supported");
      }
    }),

    TPTERM: face.routine("TPTERM", 1, () => {
      checkClient();
      checkNoTransaction();
      seat.agent.dropRequests();
    }),

    TPOPEN: face.routine("TPOPEN", 1, async () => {
      await seat.monitor.store.enlist();
      settings().opened = true;
    }),

    TPCLOSE: face.routine("TPCLOSE", 1, () => {
      checkNoTransaction();
      settings().opened = false;
    }),

    TPBEGIN: face.routine("TPBEGIN", 2, ([definition]) => {
      const seconds = storage.record(definition, TPTRXDEF).choice(TPTRXDEF.fields["T-OUT"], NEVER);
      return face.agent.begin(seconds * 1000 || NEVER);
    }),

    TPCOMMIT: face.routine("TPCOMMIT", 2, async () => COMMIT_STATUSES[await face.agent.commit()]),

    TPABORT: face.routine("TPABORT", 2, () => face.agent.rollback()),

    USERLOG: face.routine("USERLOG", 3, ([text, size]) => {
      const { charset } = storage;
      const bytes = storage.bytes(text);
      const length = size?.format && readNumber(storage.bytes(size), size.format, charset);
      if (length === undefined || length < 0) throw new MonitorError("TPEINVAL", "the length is not valid");
      const line = storageEncoding(encoding, charset).decode(bytes.subarray(0, length));
      // A control character could forge another line of the log.
      seat.monitor.log(`${seat.server?.name ?? "client"}: ${line.replace(/\p{Cc}/gu, " ").trimEnd()}`);
    }),
  } satisfies Record<string, Routine>;
}
