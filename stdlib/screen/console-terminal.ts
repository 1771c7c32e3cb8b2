import { findEncoding } from "../../vm/data/encoding.ts";
import type { Console } from "../system/console.ts";
import type { ScreenTerminal } from "./device.ts";
import { sizeIn } from "./grid.ts";

/** For a host that has given no terminal for screens: they use the program's own input and output. */
export function consoleTerminal(
  console: Console,
  encodingName: string,
  environment: ReadonlyMap<string, string>,
): ScreenTerminal {
  const encoding = findEncoding(encodingName);
  const decoder = new TextDecoder(encodingName);
  const encode = (character: string): string => {
    try {
      encoding.encode(character);
      return character;
    } catch {
      return "?";
    }
  };
  return {
    size: () => sizeIn((name) => environment.get(name)),
    write: (text) => console.writeToTerminal(encoding.encode(text.replace(/\P{ASCII}/gu, encode))),
    async read() {
      const bytes = await console.readFromTerminal();
      return bytes && decoder.decode(bytes, { stream: true });
    },
  };
}
