import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openFile } from "../../stdlib/files/open.ts";
import { bytes, indexed, key, scan, textOf } from "./records.ts";
import { stores } from "./support.ts";

const LONGEST = 5000;
const KEYS = [
  key(0, 2),
  key(2, 2),
  key(4, 1, { duplicates: true }),
  { parts: [...key(5, 1).parts, ...key(4, 1).parts], duplicates: true, suppress: 0xff },
];
const DESCRIPTION = indexed(LONGEST, KEYS, { minimumLength: 6 });

const keyValue = (record, number) =>
  KEYS[number].parts.map(({ offset, length }) => record.slice(offset, offset + length)).join("");
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const order = (a, b) => compare(a.value, b.value) || a.serial - b.serial;

/** The standard's rules, over a plain list. */
class Model {
  rows = [];
  serial = 0;
  reference = 0;
  position = "start";

  index(number) {
    return this.rows
      .map(({ record, serials }) => ({ record, value: keyValue(record, number), serial: serials[number] }))
      .filter(({ value }) => number !== 3 || value !== "\xff\xff")
      .sort(order);
  }

  find = (record) => this.rows.find((row) => keyValue(row.record, 0) === keyValue(record, 0));
  has = (record, number) => this.index(number).some(({ value }) => value === keyValue(record, number));

  store(record, row, changed) {
    if (changed.includes(1) && this.has(record, 1)) return 22;
    const status = changed.some((number) => this.has(record, number)) ? 2 : 0;
    if (!this.rows.includes(row)) this.rows.push(row);
    row.record = record;
    for (const number of changed) row.serials[number] = number === 1 ? 0 : ++this.serial;
    return status;
  }

  write(record) {
    return this.find(record) ? 22 : this.store(record, { serials: [0] }, [1, 2, 3]);
  }

  rewrite(record) {
    const row = this.find(record);
    if (!row) return 23;
    const changed = [1, 2, 3].filter((number) => keyValue(record, number) !== keyValue(row.record, number));
    return this.store(record, row, changed);
  }

  delete(record) {
    const row = this.find(record);
    this.rows = this.rows.filter((other) => other !== row);
    return row ? 0 : 23;
  }

  deliver(number, entries, at) {
    this.reference = number;
    this.position = { ...entries[at], unread: false };
    return [entries[at + 1]?.value === entries[at].value ? 2 : 0, entries[at].record];
  }

  read(record, number) {
    const entries = this.index(number);
    const at = entries.findIndex(({ value }) => value === keyValue(record, number));
    return at < 0 ? [23] : this.deliver(number, entries, at);
  }

  step(sign) {
    const { position } = this;
    const entries = sign > 0 ? this.index(this.reference) : this.index(this.reference).reverse();
    const follows = (entry) =>
      typeof position === "string"
        ? position === (sign > 0 ? "start" : "end")
        : sign * order(entry, position) > 0 || (position.unread && order(entry, position) === 0);
    const at = entries.findIndex(follows);
    if (at >= 0) return this.deliver(this.reference, entries, at);
    this.position = sign > 0 ? "end" : "start";
    return [10];
  }

  start(record, relation, number, length) {
    const wanted = keyValue(record, number).slice(0, length);
    const signs = { "=": [0], ">": [1], ">=": [0, 1], "<": [-1], "<=": [-1, 0] }[relation] ?? [-1, 0, 1];
    const matches = this.index(number).filter(({ value }) =>
      signs.includes(compare(value.slice(0, length), wanted)),
    );
    const entry = matches.at(["<", "<=", "last"].includes(relation) ? -1 : 0);
    if (!entry) return 23;
    this.reference = number;
    this.position = { ...entry, unread: true };
    return 0;
  }
}

const keyBytes = fc.string({ unit: fc.constantFrom("\x00", "A", "B", "\xff"), minLength: 6, maxLength: 6 });
const operation = fc.record({
  verb: fc.constantFrom(
    ..."write write write rewrite rewrite delete read start start next next next previous previous".split(
      " ",
    ),
    ..."commit reopen".split(" "),
  ),
  record: fc
    .tuple(keyBytes, fc.constantFrom(6, 7, 40, LONGEST))
    .map(([keys, length]) => keys.padEnd(length, keys)),
  number: fc.nat(KEYS.length - 1),
  relation: fc.constantFrom("=", ">", ">=", "<", "<=", "first", "last"),
  length: fc.integer({ min: 1, max: 2 }),
});

function check(file, model, { verb, record, number, relation, length }) {
  const area = bytes(record.padEnd(LONGEST));
  const outcome = (status) => (status < 10 ? [status, textOf(file, area)] : [status]);
  const [actual, expected] = {
    write: () => [file.write(bytes(record), "respect"), model.write(record)],
    rewrite: () => [file.rewrite(bytes(record), "respect"), model.rewrite(record)],
    delete: () => [file.delete(area), model.delete(record)],
    read: () => [outcome(file.readByKey(area, number, "respect")), model.read(record, number)],
    next: () => [outcome(file.readNext(area, "respect")), model.step(1)],
    previous: () => [outcome(file.readPrevious(area, "respect")), model.step(-1)],
    start: () => [file.start(area, relation, number, length), model.start(record, relation, number, length)],
  }[verb]();
  expect(actual).toEqual(expected);
}

describe.each(stores())("the $store store", ({ fileSystem, newPath }) => {
  test.each(["noOther", "allOther"])("agrees with a model when sharing with %s", async (sharing) => {
    const property = fc.asyncProperty(fc.array(operation, { size: "max", maxLength: 120 }), async (steps) => {
      const path = newPath();
      const open = (mode) => openFile(fileSystem, { path, description: DESCRIPTION, mode, sharing });
      const model = new Model();
      await (await open("output")).close();
      let file = await open("inputOutput");
      try {
        for (const step of steps) {
          if (step.verb === "commit") file.commit();
          else if (step.verb !== "reopen") check(file, model, step);
          else {
            await file.close();
            file = await open("inputOutput");
            Object.assign(model, { reference: 0, position: "start" });
          }
        }
        for (const number of KEYS.keys()) {
          expect(scan(file, number, LONGEST)).toEqual(model.index(number).map(({ record }) => record));
        }
      } finally {
        await file.close();
      }
    });
    await fc.assert(property, { seed: 1985, numRuns: 50 });
  });
});
