import { warning } from "../message.ts";

/** 62xx: I-O statements. */
export const fileMessages = {
  rollbackUndoesNothing: warning(6201, "ROLLBACK releases record locks, but undoes no change to a file"),
};
