// XATMI, TX and Tuxedo's additions: a face on the monitor.

import type { Library, RunContext } from "../../vm/host.ts";
import type { Seat } from "../monitor/seat.ts";
import { communicationRoutines } from "./communication.ts";
import { Face } from "./face.ts";
import { fmlRoutines } from "./fml/routines.ts";
import type { Views } from "./fml/views.ts";
import { queueRoutines } from "./queues.ts";
import { serviceRoutines } from "./services.ts";
import { Storage } from "./storage.ts";
import { tuxedoRoutines } from "./tuxedo.ts";
import { TxSettings, txRoutines } from "./tx.ts";

export interface XatmiOptions {
  readonly seat: Seat;
  readonly views: Views;
  flush(): void;
}

export function createXatmi(context: RunContext, { seat, views, flush }: XatmiOptions): Library {
  const face = new Face(seat, new Storage(context), views, flush);
  let settings = new TxSettings(seat.server !== undefined);
  return {
    routines: {
      ...communicationRoutines(face),
      ...serviceRoutines(face),
      ...txRoutines(face, () => settings),
      ...tuxedoRoutines(face, () => settings, context.options.encoding),
      ...queueRoutines(face),
      ...fmlRoutines(face),
    },
    endRun() {
      seat.reset();
      settings = new TxSettings(seat.server !== undefined);
    },
  };
}
