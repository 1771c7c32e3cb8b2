// Another process at work on a ledger: child ROLE FILE [ARGUMENT].

import fs from "node:fs";
import { LENGTH, openLedger, recordOf } from "./ledger.ts";
import { bytes, textOf } from "./records.ts";

const [role, path, argument] = process.argv.slice(2);
const say = (text) => fs.writeSync(1, `${text}\n`);
const area = new Uint8Array(LENGTH);

const roles = {
  /** Adds records for ever, changes each later and deletes every fifth, and says what it has committed. */
  async write() {
    for (;;) {
      const file = await openLedger(path, "inputOutput", argument);
      const isEmpty = file.start(area, "last", 0, 0) !== 0 || file.readNext(area, "ignore") !== 0;
      const last = isEmpty ? 0 : Number(textOf(file, area).slice(0, 8));
      for (let number = last + 1; number <= last + 40; number++) {
        file.write(bytes(recordOf(number)), "respect");
        if (number % 5 === 1) file.delete(bytes(recordOf(number - 1)));
        else file.rewrite(bytes(recordOf(number - 1, 1)), "take");
        if (number % 9 > 0) continue;
        file.commit();
        say(number);
      }
      await file.close();
      say(last + 40);
    }
  },

  async recreate() {
    for (;;) {
      const file = await openLedger(path, "output");
      file.write(bytes(recordOf(1)), "respect");
      await file.close();
      say(1);
    }
  },

  /** Adds 1 to a count in the first record, so many times. */
  async count() {
    const file = await openLedger(path, "inputOutput", "automatic");
    say("ready");
    fs.readSync(0, Buffer.alloc(1));
    for (let done = 0; done < Number(argument); ) {
      area.set(bytes(recordOf(1)));
      if (file.readByKey(area, 0, "take") === 51) continue;
      const count = Number.parseInt(textOf(file, area).slice(20), 10) || 0;
      area.set(bytes(`${count + 1}`), 20);
      if (file.rewrite(area, "respect") === 0) done++;
    }
    await file.close();
  },

  async hold() {
    const file = await openLedger(path, "inputOutput", argument);
    say(file.readByKey(bytes(recordOf(1)), 0, "take"));
    setInterval(() => file, 1000);
  },

  /** Writes until that fails, and says what it committed and then the status. */
  async fill() {
    const file = await openLedger(path, "inputOutput");
    try {
      for (let number = 1; ; number++) {
        file.write(bytes(recordOf(number)), "respect");
        if (number % 100 > 0) continue;
        file.commit();
        say(number);
      }
    } catch (error) {
      say(`${error.status} ${error.message}`);
    }
  },
};

roles[role]();
