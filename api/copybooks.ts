// The copybooks that come with the libraries. A user's own of the same name comes first.

import type { CopybookFinder } from "../compiler/source/options.ts";
import { screenCopybook } from "../stdlib/screen/copybook.ts";
import { XATMI_COPYBOOKS } from "../stdlib/xatmi/copybooks.ts";

/** By name, in upper case and without an extension. Each text must read the same in every reference format. */
const BUILT_IN: Readonly<Record<string, () => string>> = {
  SCREENIO: screenCopybook,
  ...XATMI_COPYBOOKS,
};

export function withBuiltInCopybooks(find: CopybookFinder): CopybookFinder {
  return (name, library, fromFile) => {
    const found = find(name, library, fromFile);
    const stem = name.toUpperCase().replace(/\.(CPY|CBL|COB)$/, "");
    if ((found && "content" in found) || !Object.hasOwn(BUILT_IN, stem)) return found;
    return { name: `<built-in>/${stem}.cpy`, content: BUILT_IN[stem]!() };
  };
}
