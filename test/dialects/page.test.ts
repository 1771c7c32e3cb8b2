import fs from "node:fs";
import { expect, test } from "vitest";
import { currentPage, PAGE } from "../../scripts/dialect-tables.ts";
import { hasCobc } from "../support/needs.ts";

/** The formatter pads the cells of tables. */
const unpadded = (page: string) => page.replace(/ +/g, " ").replace(/-{3,}/g, "---").split("\n");

test.runIf(hasCobc())("the tables of docs/dialects.md are current; npm run docs writes them", () => {
  expect(unpadded(fs.readFileSync(PAGE, "utf8"))).toEqual(unpadded(currentPage()));
});
