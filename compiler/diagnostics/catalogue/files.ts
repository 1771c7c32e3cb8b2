import { warning } from "../message.ts";

/** 62xx: I-O statements. */
export const fileMessages = {
  rollbackUndoesNothing: warning(6201, "ROLLBACK releases record locks, but undoes no change to a file"),
  mainframeFloat: warning(
    6290,
    (name: string) => `${name} is kept as IEEE floating point, which is not what a mainframe's files hold`,
  ),
};
