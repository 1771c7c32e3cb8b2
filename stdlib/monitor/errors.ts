/** Why the monitor refuses something. The names are those of XATMI and of Tuxedo's queues; other faces map them. */
export type MonitorErrorCode =
  | "TPEABORT"
  | "TPEBADDESC"
  | "TPEBLOCK"
  | "TPEHAZARD"
  | "TPEINVAL"
  | "TPEITYPE"
  | "TPELIMIT"
  | "TPEMATCH"
  | "TPENOENT"
  | "TPEOTYPE"
  | "TPEPROTO"
  | "TPESVCERR"
  | "TPESVCFAIL"
  | "TPESYSTEM"
  | "TPETIME"
  | "TPETRAN"
  | "QMEBADMSGID"
  | "QMEBADQUEUE"
  | "QMENOMSG"
  | "QMENOSPACE";

export class MonitorError extends Error {
  override readonly name = "MonitorError";
  readonly code: MonitorErrorCode;

  constructor(code: MonitorErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError && error.message === "") return reasonOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
