import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { createRuntime } from "../../api/vm.ts";
import { logFile, program } from "../api/support.ts";
import { hasChromium, ROOT } from "../support/needs.ts";
import { expectText, useBrowser } from "./support.ts";

const TERMINAL = "#terminal .xterm-rows";

async function edit(page, source) {
  await page.click("#source .cm-content");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(source);
}

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).click(),
  ]);
  return fs.readFileSync(await download.path());
}

const row = (line) => `${TERMINAL} > div:nth-child(${line})`;

/** The text of a line, and the classes by which xterm.js styles the run of cells that has some text. */
async function read(page, line, text) {
  const classes = await page
    .locator(`${row(line)} span`, { hasText: text })
    .first()
    .getAttribute("class");
  return {
    text: (await page.textContent(row(line))).replaceAll("\u00a0", " ").trimEnd(),
    classes: classes.split(" "),
  };
}

describe.skipIf(!hasChromium())("the playground", () => {
  const openPage = useBrowser();
  const open = (options) => openPage(path.join(ROOT, "playground/dist"), "/", options);
  beforeAll(() => void execSync("npx tsx scripts/playground.ts --build", { cwd: ROOT }));

  it("runs its examples", async () => {
    const page = await open();
    await page.click("#run");
    await expectText(page, TERMINAL).toContain("$57,194.48");
    await expectText(page, "#status").toMatch(/Return code 0/);

    await page.selectOption("#example", "primes.cbl");
    await page.click("#run");
    await expectText(page, TERMINAL).toContain("664,579");

    await page.selectOption("#example", "stock.cbl");
    for (const washers of ["1,250", "2,500"]) {
      await page.click("#run");
      await expectText(page, TERMINAL).toContain(washers);
    }
  });

  it("fills in a form", async () => {
    const page = await open();
    await page.selectOption("#example", "order-form.cbl");
    await page.click("#run");
    await expectText(page, row(3)).toContain("Customer");
    expect(await page.locator(`${TERMINAL} > div`).count()).toBe(25);

    await page.keyboard.insertText("山田");
    await page.keyboard.type(" Ltx");
    await page.keyboard.press("Backspace");
    for (const text of ["d", "Bolts", "12", "1.5"]) {
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await expectText(page, row(11)).toContain("$18.00");

    expect((await read(page, 3, "Ltd")).text).toBe(`  Customer  山田 Ltd${"_".repeat(22)}`);
    expect(await read(page, 6, "Bolts")).toEqual({
      text: "  Bolts___________________   _12   ____1.50          18.00",
      classes: expect.arrayContaining(["xterm-bold", "xterm-bg-4"]),
    });
    // Bold text takes the bright form of its colour.
    expect((await read(page, 11, "$18.00")).classes).toContain("xterm-fg-11");
    expect((await read(page, 5, "Article")).classes).toContain("xterm-underline-1");
    expect((await read(page, 1, "NEW ORDER")).classes).toEqual(
      expect.arrayContaining(["xterm-fg-4", "xterm-bg-7"]),
    );

    await page.keyboard.press("F3");
    await expectText(page, "#status").toMatch(/Return code 0/);
    await expectText(page, TERMINAL).not.toContain("Customer");
  });

  it("takes the terminal back from a screen that is stopped", async () => {
    const page = await open();
    await page.selectOption("#example", "order-form.cbl");
    await page.click("#run");
    await expectText(page, row(3)).toContain("Customer");
    await page.click("#stop");
    await expectText(page, "#status").toBe("Stopped");
    await expectText(page, TERMINAL).not.toContain("Customer");
  });

  it("answers ACCEPT from the terminal", async () => {
    const page = await open();
    await page.selectOption("#example", "greeting.cbl");
    await page.click("#run");
    await expectText(page, "#status").toBe("Waiting for input");
    await page.keyboard.type("Adx");
    await page.keyboard.press("Backspace");
    await page.keyboard.type("a\n1000\n");
    await expectText(page, TERMINAL).toMatch(/name\?\sAda[\s\S]*Ada, you will have[\s\S]*\$1,231\.35/);
  });

  it("marks errors as they are typed, and the bytecode of the cursor's line", async () => {
    const page = await open();
    await edit(page, program("P", { storage: "01 TOTAL PIC 9.", body: "DISPLAY TOTTAL" }));
    await expectText(page, "#problems").toBe("1 error");
    await expectText(page, ".cm-lintRange-error").toBe("TOTTAL");
    await page.click("#problems");
    await expectText(page, ".cm-panel-lint").toMatch(/TOTTAL[\s\S]*TOTAL/);

    await edit(page, program("P", { body: 'DISPLAY "first"\nDISPLAY "second"' }));
    await expectText(page, "#problems").toBe("No problems");
    await page.locator("#source").getByText('"second"').click();
    const marked = async () => (await page.locator(".cm-marked").allInnerTexts()).join();
    await expect.poll(marked).toContain('"second"');
    expect(await marked()).not.toContain('"first"');

    const runtime = await createRuntime(await downloaded(page, "Download .cbo"));
    expect((await runtime.run()).output).toBe("first\nsecond\n");
    await page.reload();
    await expectText(page, "#source").toContain('"second"');
  });

  it("stops a program that never ends, and shows a run-time error", async () => {
    const page = await open();
    await edit(page, program("P", { body: 'DISPLAY "spinning". AGAIN. GO TO AGAIN' }));
    await page.keyboard.press("Control+Enter");
    await expectText(page, TERMINAL).toContain("spinning");
    await page.click("#stop");
    await expectText(page, "#status").toBe("Stopped");

    await edit(page, program("P", { body: 'CALL "NOBODY"' }));
    await page.click("#run");
    await expectText(page, TERMINAL).toContain("EC-PROGRAM-NOT-FOUND");
  });

  it("takes files in and gives them out, and keeps their text as text", async () => {
    const page = await open();
    const name = "<b>a.log";
    await page.getByRole("tab", { name: "Files" }).click();
    await page.setInputFiles("#file-input", {
      name,
      mimeType: "text/plain",
      buffer: Buffer.from("<i>one\n"),
    });
    await expectText(page, "#file-list").toContain(name);
    const body = 'OPEN EXTEND LOG-FILE WRITE LOG-LINE FROM "two" CLOSE LOG-FILE';
    await edit(page, program("P", { ...logFile(`"${name}"`), body }));
    await page.click("#run");
    await page.getByRole("button", { name: `Show ${name}` }).click();
    await expectText(page, "#file-preview").toBe("<i>one\ntwo\n");
    expect((await downloaded(page, `Download ${name}`)).toString()).toBe("<i>one\ntwo\n");
    await page.getByRole("button", { name: `Delete ${name}` }).click();
    await expectText(page, "#file-list").not.toContain(name);
  });

  it("fits a phone", async () => {
    const page = await open({ viewport: { width: 360, height: 740 } });
    await page.click("#run");
    await expectText(page, "#status").toMatch(/Return code 0/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
