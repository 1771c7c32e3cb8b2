import type { ScreenFlag } from "../../vm/data/screen-statements.ts";
import type { Key } from "./keys.ts";

/** What came of a key: it was taken, it filled the last position, it is refused, or it leads out of the field. */
export type Reaction = "taken" | "filled" | "refused" | "pastStart" | "pastEnd";

/** The content of an input field, while it is being edited. */
export interface Field {
  readonly flags: ReadonlySet<ScreenFlag>;
  /** In columns. */
  readonly width: number;
  /** Columns from its start. */
  readonly cursor: number;
  /** For the REQUIRED and FULL clauses. */
  readonly isEmpty: boolean;
  readonly isFull: boolean;
  /** The characters that show it, with `prompt` where nothing has been typed. */
  show(prompt: string): string[];
  /** Puts the cursor so many columns from its start, or as near as it can go. */
  enter(offset: number): void;
  press(key: Key, inserting: boolean): Reaction;
  /** As its item is to hold it. */
  bytes(): Uint8Array;
}
