// The phrases of I-O statements. Bytecode passes each as its place in a list, so the lists only grow.

export const OPEN_MODES = ["input", "output", "inputOutput", "extend"] as const;
export type OpenMode = (typeof OPEN_MODES)[number];

export const OPEN_OPTIONS = ["none", "reversed", "noRewind", "lock"] as const;
export type OpenOption = (typeof OPEN_OPTIONS)[number];

export const CLOSE_OPTIONS = ["none", "reel", "reelForRemoval", "noRewind", "lock"] as const;
export type CloseOption = (typeof CLOSE_OPTIONS)[number];

export const LOCK_PHRASES = ["none", "lock", "noLock", "ignoreLock", "wait"] as const;
export type LockPhrase = (typeof LOCK_PHRASES)[number];

export const START_POSITIONS = ["=", ">", ">=", "<", "<=", "first", "last"] as const;
export type StartPosition = (typeof START_POSITIONS)[number];

export const ADVANCINGS = ["none", "afterLines", "beforeLines", "afterPage", "beforePage"] as const;
export type Advancing = (typeof ADVANCINGS)[number];
