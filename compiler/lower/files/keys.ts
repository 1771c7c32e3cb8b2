// The RELATIVE KEY, and the statements that do no more than find a record by its key.

import { START_POSITIONS } from "../../../vm/data/file-statements.ts";
import type {
  DeleteStatement,
  File,
  InvalidKeyPhrases,
  StartStatement,
} from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { pushInteger, storeInteger } from "../numbers/integers.ts";
import { lowerStatements } from "../statements.ts";
import { callService, controlField, pushBlockAndArea, pushPhrase } from "./connector.ts";
import { lowerOutcome, type Outcomes } from "./outcome.ts";

export function passRelativeKey(g: Generator, file: File, key = file.relativeKey): void {
  if (!key) return;
  pushInteger(g, key);
  storeInteger(g, controlField(g, file, "recordNumber"));
}

export function takeRelativeKey(g: Generator, file: File): void {
  if (!file.relativeKey) return;
  pushInteger(g, controlField(g, file, "recordNumber"));
  storeInteger(g, file.relativeKey);
}

export function invalidKeyOutcomes(g: Generator, { invalidKey, notInvalidKey }: InvalidKeyPhrases): Outcomes {
  return {
    onSuccess: () => lowerStatements(g, notInvalidKey),
    handles: invalidKey && { condition: "invalidKey", lower: () => lowerStatements(g, invalidKey) },
  };
}

export function lowerDelete(g: Generator, statement: DeleteStatement): void {
  const { file } = statement;
  if (file.access !== "sequential") passRelativeKey(g, file);
  pushBlockAndArea(g, file);
  callService(g, "delete");
  lowerOutcome(g, file, invalidKeyOutcomes(g, statement));
}

export function lowerStart(g: Generator, statement: StartStatement): void {
  const { file, position, key, length, item } = statement;
  if (file.organization === "relative") passRelativeKey(g, file, item);
  pushBlockAndArea(g, file);
  pushPhrase(g, START_POSITIONS, position);
  g.emit("Integer", key);
  if (length) pushInteger(g, length);
  else g.emit("Integer", file.keys[key]?.parts.reduce((sum, { size }) => sum + size, 0) ?? 0);
  callService(g, "start");
  lowerOutcome(g, file, invalidKeyOutcomes(g, statement));
}
