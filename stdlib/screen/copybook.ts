// screenio.cpy: the names that programs for GnuCOBOL give to colours and to the values of CRT STATUS.

type Constant = readonly [name: string, value: number];

/** Names that share a prefix, with the value that `valueAt` gives for each index. */
const family = (prefix: string, names: string, valueAt: (index: number) => number): Constant[] =>
  names.split(" ").map((name, index) => [`COB-${prefix}${name}`, valueAt(index)]);

const from = (first: number) => (index: number) => first + index;

const BUTTON_EVENTS = ["LEFT", "MID", "RIGHT"]
  .flatMap((button) => ["PRESSED", "RELEASED", "DBL-CLICK"].map((event) => `${button}-${event}`))
  .join(" ");

/** The mouse is not read, but programs that name its events must compile. */
function mouseConstants(): Constant[] {
  const masks = ["LEFT", "MIDDLE", "RIGHT"].map((button) => `${button}-DOWN ${button}-UP ${button}-DOUBLE`);
  return [
    ["COB-AUTO-MOUSE-HANDLING", 1],
    ...family("ALLOW-", `${masks.join(" ")} MOUSE-MOVE`, (index) => 2 << index),
    ["COB-ALLOW-ALL-SCREEN-ACTIONS", 16384],
    ...["", "SHIFT-", "CTRL-", "ALT-"].flatMap((held, index) => [
      ...family(`SCR-${held}`, `${held ? "MOVE" : "MOUSE-MOVE"} ${BUTTON_EVENTS}`, from(2040 + 10 * index)),
      ...family(`SCR-${held}WHEEL-`, "UP DOWN", from(2080 + 4 * index)),
    ]),
  ];
}

export function screenCopybook(): string {
  const constants: Constant[] = [
    ...family("COLOR-", "BLACK BLUE GREEN CYAN RED MAGENTA YELLOW WHITE", from(0)),
    ["COB-SCR-OK", 0],
    ...Array.from({ length: 64 }, (_, index): Constant => [`COB-SCR-F${index + 1}`, 1001 + index]),
    ...family("SCR-", "PAGE-UP PAGE-DOWN KEY-UP KEY-DOWN ESC PRINT TAB BACK-TAB", from(2001)),
    ...family("SCR-", "KEY-LEFT KEY-RIGHT INSERT DELETE BACKSPACE KEY-HOME KEY-END", from(2009)),
    ...family("SCR-", "NO-FIELD TIME-OUT", from(8000)),
    ...family("SCR-", "FATAL MAX-FIELD", from(9000)),
    ...mouseConstants(),
  ];
  return constants.map(([name, value]) => `       78 ${name} VALUE ${value}.\n`).join("");
}
