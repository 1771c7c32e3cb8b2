import fs from "node:fs";
import path from "node:path";
import { build } from "vite";
import { describe, it } from "vitest";
import { compile } from "../../api/index.ts";
import { folderWith, program } from "../api/support.ts";
import { examplesOf } from "../package/manual.ts";
import { hasChromium, ROOT } from "../support/needs.ts";
import { expectText, useBrowser } from "./support.ts";

const KEYED = program("KEYED", {
  files: 'SELECT F ASSIGN TO "keyed.idx" ORGANIZATION INDEXED RECORD KEY K.',
  records: "FD F. 01 K PIC X(5).",
  body: `OPEN OUTPUT F WRITE K FROM "hello" CLOSE F OPEN INPUT F MOVE SPACES TO K READ F
    DISPLAY K " " FUNCTION INTEGER (FUNCTION LOG10 (1000)) CLOSE F`,
});
const KEYED_OUTPUT = "hello 000000003";

const page = (script) => `<!doctype html><link rel="icon" href="data:,"><output></output>${script}`;

/** A project that has the package installed. */
function projectWith(files) {
  const folder = folderWith(files);
  const installed = path.join(folder, "node_modules/cbo");
  for (const part of ["package.json", "dist/browser", "dist/esm", "dist/core.wasm"]) {
    fs.cpSync(path.join(ROOT, part), path.join(installed, part), { recursive: true });
  }
  return folder;
}

describe.skipIf(!hasChromium())("in Chromium", () => {
  const open = useBrowser();

  it("the example page calls its program from a plain module script", async () => {
    const loan = await open(ROOT, "/examples/web-page/");
    await expectText(loan, "output").toBe("The monthly payment is 1912.48.");
    await loan.fill("[name=YEARS]", "1");
    await expectText(loan, "tbody").toMatch(/^1\s+6135.\d\d\s+0.00\s*$/);
    await loan.fill("[name=YEARS]", "100");
    await expectText(loan, "output").toMatch(/TERMS.YEARS: "100" is not within 0 to 99/);
  });

  it("the page in the manual works, even under a Content Security Policy", async () => {
    const { folder, codeIn } = examplesOf("browser.md");
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'">`;
    fs.writeFileSync(
      path.join(folder, "index.html"),
      codeIn("html").replace("<output>", `${policy}<output>`),
    );
    await expectText(await open(folder), "output").toBe("Hello from COBOL");
  });

  it("the runtime alone runs a .cbo in a Worker", async () => {
    const folder = projectWith({
      "app.cbo": compile(KEYED).bytecode,
      "worker.js": `import { createRuntime } from "./node_modules/cbo/dist/browser/vm.js";
        const runtime = await createRuntime(await (await fetch("app.cbo")).arrayBuffer());
        postMessage((await runtime.run()).output);`,
      "index.html": page(`<script type="module">
        new Worker("worker.js", { type: "module" }).onmessage = ({ data }) => document.querySelector("output").append(data);
      </script>`),
    });
    await expectText(await open(folder), "output").toBe(KEYED_OUTPUT);
  });

  it("a run on the main thread leaves the page able to stop it", async () => {
    const spin = program("SPIN", { body: "AGAIN. GO TO AGAIN" });
    const folder = projectWith({
      "index.html": page(`<script type="module">
        import { compile, createRuntime } from "./node_modules/cbo/dist/browser/index.js";
        const core = await WebAssembly.compile(await (await fetch("node_modules/cbo/dist/core.wasm")).arrayBuffer());
        const runtime = await createRuntime(compile(${JSON.stringify(spin)}).bytecode, { core });
        const stop = new AbortController();
        setTimeout(() => stop.abort("stopped"), 50);
        await runtime.run({ signal: stop.signal }).catch((why) => document.querySelector("output").append(why));
      </script>`),
    });
    await expectText(await open(folder), "output").toBe("stopped");
  });

  it("a Vite build with no configuration works, on the main thread and in a Worker", async () => {
    const run = `createRuntime(compile(source).bytecode).then((runtime) => runtime.run())`;
    const imports = 'import { compile, createRuntime } from "cbo"; import source from "./keyed.cbl?raw";';
    const root = projectWith({
      "keyed.cbl": KEYED,
      "index.html": page('<script type="module" src="main.js"></script>'),
      "worker.js": `${imports} ${run}.then(({ output }) => postMessage(output));`,
      "main.js": `${imports}
        const show = (text) => document.querySelector("output").append(text);
        new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => show(data);
        ${run}.then(({ output }) => show(output));`,
    });
    await build({ root, configFile: false, logLevel: "error" });
    await expectText(await open(path.join(root, "dist")), "output").toBe(`${KEYED_OUTPUT} ${KEYED_OUTPUT}`);
  });
});
