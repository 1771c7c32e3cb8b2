// The functions that are plain arithmetic, and so are computed as integers wherever their arguments are.

import { storedRange } from "../../../vm/data/format.ts";
import type { DataItem } from "../../semantics/model/index.ts";
import type { Generator } from "../generator.ts";
import { receivingFormat } from "../numbers/formats.ts";
import { aligned, derivedForm, remainderForm } from "../numbers/forms.ts";
import { countTerm } from "../numbers/operands.ts";
import { constantTerm, simplified, type Term } from "../numbers/terms.ts";

function widerScale(a: Term, b: Term): number | undefined {
  return a.scale === undefined || b.scale === undefined ? undefined : Math.max(a.scale, b.scale);
}

export function absolute(g: Generator, term: Term): Term {
  return simplified(g, {
    exact: term.exact && derivedForm([term.exact], term.exact, () => g.emit("Absolute")),
    scale: term.scale,
    pushDecimal() {
      term.pushDecimal();
      g.emit("DecimalAbsolute");
    },
  });
}

export function remainder(g: Generator, name: "Remainder" | "Modulo", a: Term, b: Term): Term {
  return simplified(g, {
    exact: remainderForm(g, name, a.exact, b.exact),
    scale: widerScale(a, b),
    pushDecimal() {
      a.pushDecimal();
      b.pushDecimal();
      g.emit("DecimalRemainder", name === "Modulo" ? "towardLesser" : "truncation");
    },
  });
}

export function extreme(g: Generator, name: "Minimum" | "Maximum", a: Term, b: Term): Term {
  const pair = aligned(g, a.exact, b.exact);
  const larger = pair && (pair[0].bound > pair[1].bound ? pair[0] : pair[1]);
  return simplified(g, {
    exact: pair && derivedForm(pair, larger!, () => g.emit(name)),
    scale: widerScale(a, b),
    pushDecimal() {
      a.pushDecimal();
      b.pushDecimal();
      g.emit(`Decimal${name}`);
    },
  });
}

/** Brings the integer on the stack within a range. */
export function clamp(g: Generator, least: number, greatest: number): void {
  g.emit("Integer", least);
  g.emit("Maximum");
  g.emit("Integer", greatest);
  g.emit("Minimum");
}

export function sign(g: Generator, { exact, pushDecimal }: Term): Term {
  return countTerm(g, 1n, () => {
    if (exact && !exact.guarded) {
      exact.push();
      clamp(g, -1, 1);
    } else {
      pushDecimal();
      constantTerm(g, 0n).pushDecimal();
      g.emit("DecimalCompare");
    }
  });
}

/** The least and the greatest value that an item can hold. */
export function algebraicRange(g: Generator, item: DataItem): { lowest: Term; highest: Term } {
  const format = receivingFormat(item);
  const signed = item.category === "numeric-edited" ? item.picture!.signed : format.signed;
  const [least, greatest] = storedRange({ ...format, signed });
  return { lowest: constantTerm(g, least, format.scale), highest: constantTerm(g, greatest, format.scale) };
}
