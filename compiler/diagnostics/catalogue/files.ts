import { warning } from "../message.ts";

/** 62xx: I-O statements. */
export const fileMessages = {
  rollbackUndoesNothing: warning(6201, "ROLLBACK releases record locks, but undoes no change to a file"),
  passwordUnchecked: warning(6202, "no file has a password, so the PASSWORD clause protects nothing"),
  textOverNumber: warning(
    6203,
    (text: string, number: string) =>
      `CODE-SET does not convert the part of ${text} that is also the number ${number}`,
  ),
  mainframeFloat: warning(
    6290,
    (name: string) => `${name} is kept as IEEE floating point, which is not what a mainframe's files hold`,
  ),
};
