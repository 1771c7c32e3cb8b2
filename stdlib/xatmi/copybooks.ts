import { copybookOf, inAreaB } from "./layout.ts";
import * as records from "./records.ts";

/** The last statements of a service. They end in a full stop, since the one after COPY is not copied. */
const ending = (routine: string, first: string): string =>
  inAreaB([`CALL "${routine}" USING ${first} TPTYPE-REC DATA-REC`, "EXIT PROGRAM."]);

export const XATMI_COPYBOOKS = {
  FMLINFO: () => copybookOf(records.FMLINFO),
  TPFORWAR: () => ending("TPFORWAR", "TPSVCDEF-REC"),
  TPINFDEF: () => copybookOf(records.TPINFDEF),
  TPQUEDEF: () => copybookOf(records.TPQUEDEF),
  TPRETURN: () => ending("TPRETURN", "TPSVCRET-REC"),
  TPSTATUS: () => copybookOf(records.TPSTATUS),
  TPSVCDEF: () => copybookOf(records.TPSVCDEF),
  TPSVCRET: () => copybookOf(records.TPSVCRET),
  TPTRXDEF: () => copybookOf(records.TPTRXDEF),
  TPTYPE: () => copybookOf(records.TPTYPE),
  TXINFDEF: () => copybookOf(records.TXINFDEF),
  TXSTATUS: () => copybookOf(records.TXSTATUS),
};
