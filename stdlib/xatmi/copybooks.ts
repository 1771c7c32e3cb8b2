import { copybookOf, inAreaB } from "./layout.ts";
import * as records from "./records.ts";

const RECORDS = [
  "TPSTATUS",
  "TPTYPE",
  "TPSVCDEF",
  "TPSVCRET",
  "TPINFDEF",
  "TPTRXDEF",
  "TPQUEDEF",
  "FMLINFO",
  "TXSTATUS",
  "TXINFDEF",
] as const;

/** The last statements of a service. They end in a full stop, since the one after COPY is not copied. */
const ENDINGS: Readonly<Record<string, readonly string[]>> = {
  TPRETURN: ['CALL "TPRETURN" USING TPSVCRET-REC TPTYPE-REC DATA-REC', "EXIT PROGRAM."],
  TPFORWAR: ['CALL "TPFORWAR" USING TPSVCDEF-REC TPTYPE-REC DATA-REC', "EXIT PROGRAM."],
};

/** The text of a copybook of XATMI, TX or Tuxedo, by its name in upper case. */
export function xatmiCopybook(name: string): string | undefined {
  if (Object.hasOwn(ENDINGS, name)) return inAreaB(ENDINGS[name]!);
  const record = RECORDS.find((each) => each === name);
  return record && copybookOf(records[record]);
}
