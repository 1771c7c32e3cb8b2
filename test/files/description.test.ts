import fs from "node:fs";
import { expect, test } from "vitest";
import { decodeFileDescription, encodeFileDescription } from "../../vm/data/file-description.ts";

const VERSION_1 = fs.readFileSync(new URL("fixtures/description-1.json", import.meta.url));
const changed = (fields: object) =>
  Buffer.from(JSON.stringify({ ...JSON.parse(VERSION_1.toString()), ...fields }));

test("a description of version 1 is read, and written again", () => {
  const description = decodeFileDescription(VERSION_1)!;
  expect(description).toMatchObject({ name: "ACCOUNTS", organization: "indexed", maximumLength: 80 });
  expect(decodeFileDescription(encodeFileDescription(description))).toEqual(description);
});

test("a field that is not known is passed over", () => {
  expect(decodeFileDescription(changed({ compression: "none" }))?.name).toBe("ACCOUNTS");
});

test.each([
  { version: 2 },
  { organization: "heap" },
  { minimumLength: 81 },
  { keys: [] },
  { keys: [{ parts: [{ offset: 79, length: 2 }] }] },
  { keys: 7 },
  { codeSet: [1, 2] },
  { unconverted: [{ offset: 79, length: 2 }] },
  { codedSigns: { offsets: [1] } },
])("a description with %j is refused", (fields) => {
  expect(decodeFileDescription(changed(fields))).toBeUndefined();
});
