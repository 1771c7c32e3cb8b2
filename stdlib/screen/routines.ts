// The routines by which programs reach the screen and the keyboard without DISPLAY and ACCEPT.

import { storageEncoding } from "../../vm/data/encoding.ts";
import { CrtStatus } from "../../vm/data/screen-statements.ts";
import { type Routine, type RoutineCall, type RunContext, RuntimeError } from "../../vm/host.ts";
import { charactersOf } from "./characters.ts";
import { threeByteStatus } from "./crt-status.ts";
import { statusOfKey } from "./form.ts";
import { type Cell, COLORS, HOME, type ScreenPosition, type Style } from "./grid.ts";
import type { KeySettings } from "./key-settings.ts";
import { functionKeyNumber, type Key } from "./keys.ts";
import type { SCREEN_ROUTINES } from "./routine-names.ts";
import type { Screen } from "./screen.ts";

type RoutineName = (typeof SCREEN_ROUTINES)[number];

/** Gives the bytes of an argument, of which there must be at least `length`. */
type Arguments = (position: number, length?: number) => Uint8Array;

/** An attribute byte is that of the IBM PC: three bits for each colour, one for intensity and one for blinking. */
const Attribute = { color: 0x07, highlight: 0x08, backgroundShift: 4, blink: 0x80 } as const;

function styleOf(byte: number): Style {
  return {
    foreground: COLORS[byte & Attribute.color],
    background: COLORS[(byte >> Attribute.backgroundShift) & Attribute.color],
    attributes: (["highlight", "blink"] as const).filter((name) => byte & Attribute[name]),
  };
}

function attributeOf({ foreground = "white", background = "black", attributes }: Style): number {
  const [front, back] = attributes.includes("reverseVideo")
    ? [background, foreground]
    : [foreground, background];
  const bit = (name: "highlight" | "blink"): number => (attributes.includes(name) ? Attribute[name] : 0);
  return (
    COLORS.indexOf(front) |
    (COLORS.indexOf(back) << Attribute.backgroundShift) |
    bit("highlight") |
    bit("blink")
  );
}

/** The bytes of the keys that have no character, as the PC has them: most are a zero and then a scan code. */
const KEY_CODES: Readonly<Record<string, readonly number[]>> = {
  ...{ Enter: [13], Tab: [9], Backspace: [8], Escape: [27], "Control+K": [11], "Control+U": [21] },
  ...{ ArrowUp: [0, 72], ArrowDown: [0, 80], ArrowLeft: [0, 75], ArrowRight: [0, 77], "Shift+Tab": [0, 15] },
  ...{ Home: [0, 71], End: [0, 79], PageUp: [0, 73], PageDown: [0, 81], Insert: [0, 82], Delete: [0, 83] },
  ...{ F11: [0, 133], F12: [0, 134] },
};
const BEFORE_F1 = 58;

/** The functions of X"AF". */
const Adis = { enableKeys: 1, displayCharacter: 18, ring: 22, readKey: 26 } as const;
/** Its numbers for the keys that are not function keys. */
const USER_KEYS: Readonly<Record<number, number>> = {
  0: CrtStatus.escape,
  53: CrtStatus.pageUp,
  54: CrtStatus.pageDown,
};
const ADIS_KEYS: Readonly<Record<string, number>> = {
  ...{ Enter: 2, ArrowLeft: 3, ArrowRight: 4, ArrowUp: 5, ArrowDown: 6, Home: 7, Tab: 8, "Shift+Tab": 9 },
  ...{ End: 10, Backspace: 14, Delete: 17, Insert: 23 },
};

/** Routines count lines and columns from 0, in a byte each. */
const positionIn = ([line, column]: Uint8Array): ScreenPosition => ({ line: line! + 1, column: column! + 1 });
const lengthIn = ([high, low]: Uint8Array): number => (high! << 8) | low!;

export function screenRoutines(
  screen: Screen,
  context: RunContext,
  settings: KeySettings,
): Record<string, Routine> {
  const { charset, memory, options } = context;
  const encoding = storageEncoding(options.encoding, charset);
  const charactersIn = (bytes: Uint8Array): string[] => charactersOf(encoding.decode(bytes));
  const digit = (text: string): number => encoding.encode(text)[0]!;
  let unread: number[] = [];

  function bytesOf(key: Key): number[] {
    if (typeof key === "string") return [...(KEY_CODES[key] ?? [0, BEFORE_F1 + functionKeyNumber(key)!])];
    try {
      return [...encoding.encode(key.character)];
    } catch {
      return [digit("?")];
    }
  }

  /** The cells from a position on, up to a count or the end of the screen. */
  function cellsAt(start: ScreenPosition, count: number): Cell[] {
    const grid = screen.open();
    const cells: Cell[] = [];
    for (
      let { line, column } = start;
      cells.length < count && grid.contains({ line, column });
      line++, column = 1
    ) {
      cells.push(...grid.row(line).slice(column - 1));
    }
    return cells.slice(0, count);
  }

  /** A routine that changes characters, attributes or both. What it does not give stays as it is. */
  function writer(characters: "each" | "one" | undefined, attributes: "each" | "one" | undefined) {
    return (argument: Arguments): void => {
      // CBL_WRITE_SCR_CHARS_ATTR alone has its attribute after the length.
      const attributeIsLast = characters === "each" && attributes === "one";
      const lengthAt = characters && attributes && !attributeIsLast ? 3 : 2;
      const count = lengthIn(argument(lengthAt, 2));
      const spread = (position: number, kind: "each" | "one"): Uint8Array =>
        kind === "each"
          ? argument(position, count).subarray(0, count)
          : new Uint8Array(count).fill(argument(position)[0]!);
      const text = characters && charactersIn(spread(1, characters));
      const bytes = attributes && spread(attributeIsLast ? 3 : lengthAt - 1, attributes);
      const grid = screen.change();
      const start = positionIn(argument(0, 2));
      const cells = cellsAt(start, count);
      let position = start;
      for (const character of text ?? cells.map((cell) => cell.character).filter(Boolean)) {
        const index = grid.distance(start, position);
        if (index >= cells.length) break;
        position = grid.write(position, [character], bytes ? styleOf(bytes[index]!) : cells[index]!.style);
      }
    };
  }

  /** A routine that reads characters, attributes or both, and then says how many there were. */
  function reader(...parts: ("characters" | "attributes")[]) {
    return (argument: Arguments): void => {
      const length = argument(parts.length + 1, 2);
      const cells = cellsAt(positionIn(argument(0, 2)), lengthIn(length));
      for (const [index, part] of parts.entries()) {
        const bytes = cells.flatMap(({ character, style }) =>
          part === "attributes" ? [attributeOf(style)] : character ? bytesOf({ character }) : [],
        );
        argument(index + 1, cells.length).set(bytes.slice(0, cells.length));
      }
      length.set([cells.length >> 8, cells.length]);
    };
  }

  /** An action, "1" for the user's function keys, the first of them and their count. */
  function enableKeys([action, kind, first, count]: Uint8Array): void {
    if (kind !== digit("1") || action! > 1) {
      throw new RuntimeError("EC-IMP", 'function 1 of X"AF" can only turn the user function keys on and off');
    }
    for (let key = first!; key < first! + count!; key++) {
      settings.disabled[action === 0 ? "add" : "delete"](USER_KEYS[key] ?? CrtStatus.functionKey + key);
    }
  }

  async function readKeyStatus(): Promise<ArrayLike<number>> {
    const key = await screen.nextKey();
    const status = key ? statusOfKey(key, { endsAccept: () => true }) : CrtStatus.timeOut;
    if (status !== undefined) return threeByteStatus(status, charset);
    const adisKey = typeof key === "string" ? ADIS_KEYS[key] : undefined;
    return adisKey === undefined ? [digit("3"), bytesOf(key!)[0]!, 0] : [digit("2"), adisKey, 0];
  }

  const routines: Record<RoutineName, (argument: Arguments) => void | Promise<void>> = {
    CBL_ALARM_SOUND: () => screen.ring(),
    CBL_BELL_SOUND: () => screen.ring(),
    'X"E5"': () => screen.ring(),
    'X"E4"'() {
      const grid = screen.change();
      grid.eraseScreen(HOME, grid.defaults);
      grid.cursor = HOME;
    },
    CBL_CLEAR_SCR(argument) {
      const grid = screen.change();
      const [character = " "] = charactersIn(argument(0).subarray(0, 1));
      grid.write(HOME, character.repeat(grid.lines * grid.columns), styleOf(argument(1)[0]!));
    },
    CBL_GET_SCR_SIZE(argument) {
      argument(0)[0] = Math.min(screen.size.lines, 0xff);
      argument(1)[0] = Math.min(screen.size.columns, 0xff);
    },
    CBL_GET_CSR_POS: (argument) => argument(0, 2).set([screen.cursor.line - 1, screen.cursor.column - 1]),
    CBL_SET_CSR_POS(argument) {
      const grid = screen.change();
      const position = positionIn(argument(0, 2));
      if (grid.contains(position)) grid.cursor = position;
    },
    CBL_GET_KBD_STATUS: (argument) => argument(0).set([Number(unread.length > 0 || screen.hasKey())]),
    async CBL_READ_KBD_CHAR(argument) {
      if (unread.length === 0) unread = bytesOf((await screen.nextKey()) ?? "Enter");
      argument(0)[0] = unread.shift()!;
    },
    CBL_READ_SCR_ATTRS: reader("attributes"),
    CBL_READ_SCR_CHARS: reader("characters"),
    CBL_READ_SCR_CHATTRS: reader("characters", "attributes"),
    CBL_WRITE_SCR_ATTRS: writer(undefined, "each"),
    CBL_WRITE_SCR_CHARS: writer("each", undefined),
    CBL_WRITE_SCR_CHARS_ATTR: writer("each", "one"),
    CBL_WRITE_SCR_CHATTRS: writer("each", "each"),
    CBL_WRITE_SCR_N_ATTR: writer(undefined, "one"),
    CBL_WRITE_SCR_N_CHAR: writer("one", undefined),
    CBL_WRITE_SCR_N_CHATTR: writer("one", "one"),
    CBL_WRITE_SCR_TTY(argument) {
      const count = lengthIn(argument(1, 2));
      screen.print(encoding.decode(argument(0, count).subarray(0, count)));
    },
    async 'X"AF"'(argument) {
      const [number] = argument(0);
      if (number === Adis.enableKeys) return enableKeys(argument(1, 4));
      if (number === Adis.displayCharacter) return screen.print(encoding.decode(argument(1).subarray(0, 1)));
      if (number === Adis.ring) return screen.ring();
      if (number !== Adis.readKey)
        throw new RuntimeError("EC-IMP", `function ${number} of X"AF" is not supported`);
      const status = await readKeyStatus();
      argument(1, 3).set(status);
    },
  };

  function argumentsOf(name: string, call: RoutineCall): Arguments {
    return (position, length = 1) => {
      const argument = call.arguments[position];
      if (argument?.address && argument.length >= length)
        return memory.view(argument.address, argument.length);
      const message = `argument ${position + 1} of ${name} must be an item of at least ${length} byte(s)`;
      throw new RuntimeError("EC-PROGRAM-ARG-MISMATCH", message);
    };
  }

  return Object.fromEntries(
    Object.entries(routines).map(([name, routine]) => [
      name,
      (call: RoutineCall) => routine(argumentsOf(name, call)),
    ]),
  );
}
