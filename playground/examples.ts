import agedDebts from "../examples/aged-debts/aged-debts.cbl";
import invoice from "../examples/aged-debts/invoice.cpy";
import invoices from "../examples/aged-debts/invoices.dat";
import deliveries from "./examples/deliveries.dat";
import greeting from "./examples/greeting.cbl";
import orderForm from "./examples/order-form.cbl";
import primes from "./examples/primes.cbl";
import stock from "./examples/stock.cbl";

export interface Example {
  /** The name of its source file. */
  readonly name: string;
  readonly title: string;
  readonly source: string;
  readonly files?: Readonly<Record<string, string>>;
}

export const EXAMPLES: readonly Example[] = [
  {
    name: "aged-debts.cbl",
    title: "A report from a file",
    source: agedDebts,
    files: { "invoice.cpy": invoice, "invoices.dat": invoices },
  },
  { name: "greeting.cbl", title: "Questions and answers", source: greeting },
  { name: "order-form.cbl", title: "A form on the screen", source: orderForm },
  { name: "stock.cbl", title: "An indexed file", source: stock, files: { "deliveries.dat": deliveries } },
  { name: "primes.cbl", title: "Primes up to ten million", source: primes },
];
