// The numbers by which compiled DISPLAY and ACCEPT statements name things to the system library.

/** Where a DISPLAY sends what it has gathered. */
export const DISPLAY_DESTINATIONS = [
  "standardOutput",
  "standardError",
  "printer",
  "commandLine",
  "argumentNumber",
  "environmentName",
  "environmentValue",
] as const;
export type DisplayDestination = (typeof DISPLAY_DESTINATIONS)[number];

/** Where an ACCEPT takes its text from. "environment" reads the variable whose name has been gathered. */
export const ACCEPT_SOURCES = [
  "standardInput",
  "date",
  "dateYyyymmdd",
  "day",
  "dayYyyyddd",
  "dayOfWeek",
  "time",
  "commandLine",
  "argumentNumber",
  "argumentValue",
  "environmentValue",
  "environment",
  "userName",
] as const;
export type AcceptSource = (typeof ACCEPT_SOURCES)[number];
