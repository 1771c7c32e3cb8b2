import fs from "node:fs";
import { expect, test } from "vitest";
import { decodeSortOrder, encodeSortOrder } from "../../vm/data/sort-order.ts";

const VERSION_1 = fs.readFileSync(new URL("fixtures/order-1.json", import.meta.url));

test("an order of version 1 is read, and written again", () => {
  const order = decodeSortOrder(VERSION_1)!;
  expect(order).toMatchObject({ name: "WORK", keys: [{ offset: 2, length: 8, descending: true }] });
  expect(decodeSortOrder(encodeSortOrder(order))).toEqual(order);
});

test.each([{ version: 2 }, { keys: [] }, { maximumLength: 9, minimumLength: 9 }])(
  "an order with %j is refused",
  (fields) => {
    const changed = JSON.stringify({ ...JSON.parse(VERSION_1.toString()), ...fields });
    expect(decodeSortOrder(Buffer.from(changed))).toBeUndefined();
  },
);
