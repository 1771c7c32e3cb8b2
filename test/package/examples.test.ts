import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith } from "../api/support.ts";
import { start } from "../cli/support.ts";
import { hasCobc, ROOT } from "../support/needs.ts";

describe("the examples", () => {
  it.skipIf(!hasCobc())("npm start prints the report that GnuCOBOL does", () => {
    const cwd = folderWith();
    fs.cpSync(path.join(ROOT, "examples/aged-debts"), cwd, { recursive: true });
    const expected = execSync("cobc -x -o report aged-debts.cbl && ./report", { cwd, encoding: "utf8" });
    expect(expected).toContain("$57,194.48");
    expect(execSync("npm start --silent", { cwd: ROOT, encoding: "utf8" })).toBe(expected);
  });

  it("the HTTP service prices sales, and explains what it refuses", async () => {
    const { waitFor } = start(ROOT, ["examples/http-service/server.js"], { PORT: "0" });
    const [address] = await waitFor(/http:\S+(?=\n)/);
    const post = async (body) => {
      const response = await fetch(`${address}/price`, { method: "POST", body });
      return [response.status, await response.json()];
    };
    const sale = (more) => JSON.stringify({ QUANTITY: 3, "UNIT-PRICE": "19.99", ...more });

    expect(await post(sale())).toMatchObject([200, { TOTAL: "59.97" }]);
    expect(await post(sale({ "CURRENCY-CODE": "EUR", "TRADE-CUSTOMER": true }))).toMatchObject([
      200,
      { DISCOUNT: "6.91", TOTAL: "48.35" },
    ]);
    expect(await post(sale({ "CURRENCY-CODE": "XXX" }))).toEqual([422, { error: "UNKNOWN CURRENCY" }]);
    expect(await post(sale({ QUANTITY: -1 }))).toEqual([
      400,
      { error: "SALE.QUANTITY: -1 is not within 0 to 99999" },
    ]);
    expect((await post("{"))[0]).toBe(400);
    expect((await post(" ".repeat(20_000)))[0]).toBe(413);
  });
});
