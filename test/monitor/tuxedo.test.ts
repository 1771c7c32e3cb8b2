import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { domainOf } from "../../api/domain/domain.ts";
import { compile, createDomain } from "../../api/index.ts";
import { MonitorError } from "../../stdlib/monitor/errors.ts";
import { Monitor, newAddress } from "../../stdlib/monitor/monitor.ts";
import { DEFAULT_SETTINGS } from "../../stdlib/monitor/settings.ts";
import { MemoryStore } from "../../stdlib/monitor/transactions/memory-store.ts";
import { FieldedBuffer } from "../../stdlib/xatmi/fml/buffer.ts";
import { parseViews } from "../../stdlib/xatmi/fml/views.ts";
import { XATMI_ROUTINES } from "../../stdlib/xatmi/names.ts";
import { linesOf } from "../support/language-cases.ts";
import { program, runSource } from "../support/run.ts";
import { client, RECORDS, TOUPPER } from "./samples.ts";
import { cbo, folderWith } from "./support.ts";

const SHOP = path.join(import.meta.dirname, "tuxedo");

async function open(options) {
  const domain = await createDomain({ onLog: () => undefined, ...options });
  onTestFinished(domain.close);
  return domain;
}

test("an application in Tuxedo's style runs from the command, with its views and field tables", async () => {
  const { folder, remove } = folderWith({});
  onTestFinished(remove);
  expect(await cbo(["generate", "views", "shop.v", "-o", folder], { cwd: SHOP })).toMatchObject({
    status: 0,
  });
  const env = { ...process.env, VIEWFILES32: "shop.V", FIELDTBLS32: "shop.fml" };
  const ran = await cbo(["run", "CLIENT.cbl", "-w", "-I", folder, "--service", "SERVER=SERVER.cbl"], {
    cwd: SHOP,
    env,
  });
  expect(ran).toEqual({
    status: 0,
    stdout: "billed\nAda owes    20.00\ndone\n",
    stderr: "SERVER.cbl: SERVER.cbl\n",
  });
});

test("a server whose TPSVRINIT fails does not start", async () => {
  const refuser = `>>SOURCE FREE
    PROGRAM-ID. TPSVRINIT. DATA DIVISION. LINKAGE SECTION. 01 CMD-LINE PIC X. 01 RESULT. COPY TPSTATUS.
    PROCEDURE DIVISION USING CMD-LINE RESULT. SET TPESYSTEM TO TRUE GOBACK.`;
  const { bytecode } = compile([refuser, TOUPPER]);
  await expect(createDomain({ services: { S: bytecode } })).rejects.toThrow("TPSVRINIT set TP-STATUS to 12");
});

test("every routine that is announced exists", async () => {
  const calls = XATMI_ROUTINES.map(
    (name) => `SET ENTRY-POINT TO ENTRY "${name}" IF ENTRY-POINT = NULL DISPLAY "${name}" END-IF`,
  );
  const source = program("01 ENTRY-POINT USAGE PROGRAM-POINTER.", `${calls.join("\n")} DISPLAY "all".`);
  expect((await runSource(source, { domain: await open({}) })).output).toBe("all\n");
});

test.for([
  ["X/Open's", 0, 15],
  ["Tuxedo 8's", 20, 15],
  ["X/Open's with a long name", 0, 127],
])("a program's own TPSVCDEF wins: %s", async ([, gap, nameSize]) => {
  const copybooks = {
    TPSVCDEF: `>>SOURCE FREE\n05 FILLER PIC X(${40 + gap}) VALUE LOW-VALUES.\n05 SERVICE-NAME PIC X(${nameSize}).`,
  };
  const named = TOUPPER.replace("FUNCTION UPPER-CASE(DATA-REC)", "SERVICE-NAME");
  const domain = await open({ services: { NAMED: compile(named, { copybooks }).bytecode } });
  expect((await runSource(client("NAMED"), { domain, copybooks })).output).toBe("00 NAMED\n");
});

describe("fielded buffers", () => {
  const fields = ["N 1 long\nT 2 string\nB 3 carray\nX 4 float"];
  const views = [
    `VIEW wide
     long n N 3 - - -1
     string t T 1 - 6 "none"
     carray b B 2 LC 4 -
     END
     VIEW narrow
     short n N 2 C - -
     long t T 1 - - -
     END
     VIEW stray
     long n NOWHERE 1 - - -
     END`,
  ];
  const copybooks = Object.fromEntries(
    [...parseViews([{ name: "v", text: views[0] }], []).values()].map(({ name, copybook }) => [
      name,
      copybook,
    ]),
  );
  const run = async (statements: string) => {
    const source = program(
      `${RECORDS} 01 INFO. COPY FMLINFO. 01 BUFFER PIC X(200). 01 W. COPY wide. 01 R. COPY narrow. 01 S. COPY stray.
       01 SHOWN PIC -(5)9.`,
      `MOVE 200 TO FML-LENGTH CALL "FINIT" USING BUFFER INFO SET FUPDATE TO TRUE
       MOVE -1 TO N OF W(1) N OF W(2) N OF W(3) MOVE "none" TO T OF W
       ${statements} STOP RUN.
       PUT-WIDE. MOVE "wide" TO VIEWNAME CALL "FVSTOF" USING BUFFER W INFO.
       GET-WIDE. MOVE "wide" TO VIEWNAME CALL "FVFTOS" USING BUFFER W INFO.
       GET-NARROW. MOVE "narrow" TO VIEWNAME CALL "FVFTOS" USING BUFFER R INFO.
       SHOW-STATUS. MOVE FML-STATUS TO SHOWN DISPLAY FUNCTION TRIM(SHOWN).`,
    );
    return linesOf((await runSource(source, { copybooks, domain: await open({ views, fields }) })).output);
  };

  test("a view is laid out as a C structure, with its counts and lengths", () => {
    expect(copybooks.wide.split("\n").map((line) => line.trim())).toEqual([
      "05 N PIC S9(9) COMP-5 OCCURS 3.",
      "05 T PIC X(6).",
      "05 L-B PIC 9(4) COMP-5 OCCURS 2.",
      "05 C-B PIC S9(4) COMP-5.",
      "05 B PIC X(4) OCCURS 2.",
      "",
    ]);
  });

  test("null values stay out of the buffer, come back for what is absent, and types are converted", async () => {
    expect(
      await run(`MOVE 7 TO N OF W(1) MOVE "42x" TO T OF W MOVE 1 TO C-B MOVE 2 TO L-B(1) MOVE "abcd" TO B(1)
        PERFORM PUT-WIDE PERFORM GET-NARROW DISPLAY C-N " " N OF R(1) " " T OF R
        INITIALIZE W PERFORM GET-WIDE DISPLAY N OF W(2) " " C-B " " L-B(1) " " B(1)(1:2)`),
    ).toEqual(["+00001 +00007 +0000000042", "-0000000001 +00001 00002 ab"]);
  });

  test.for([
    ["FUPDATE", "9 8 text"],
    ["FCONCAT", "1 9 text"],
    ["FJOIN", "9 -1 none"],
    ["FOJOIN", "9 -1 text"],
  ])("%s", async ([mode, expected]) => {
    const [line] = await run(`MOVE 1 TO N OF W(1) MOVE "text" TO T OF W PERFORM PUT-WIDE
      MOVE 9 TO N OF W(1) MOVE 8 TO N OF W(2) MOVE "none" TO T OF W SET ${mode} TO TRUE PERFORM PUT-WIDE
      PERFORM GET-WIDE DISPLAY N OF W(1) " " N OF W(2) " " T OF W`);
    expect(line.replace(/\+0*|(?<=-)0*/g, "")).toBe(expected);
  });

  test("failures have their statuses", async () => {
    expect(
      await run(`MOVE 99999 TO N OF W(1) PERFORM PUT-WIDE PERFORM GET-NARROW PERFORM SHOW-STATUS
        MOVE "nothing" TO VIEWNAME CALL "FVSTOF" USING BUFFER W INFO PERFORM SHOW-STATUS
        MOVE "narrow" TO VIEWNAME CALL "FVSTOF" USING BUFFER W INFO PERFORM SHOW-STATUS
        MOVE "stray" TO VIEWNAME CALL "FVSTOF" USING BUFFER S INFO PERFORM SHOW-STATUS
        MOVE 16 TO FML-LENGTH CALL "FINIT" USING BUFFER INFO PERFORM PUT-WIDE PERFORM SHOW-STATUS
        MOVE SPACES TO BUFFER PERFORM PUT-WIDE PERFORM SHOW-STATUS`),
    ).toEqual(["13", "15", "15", "8", "3", "2"]);
  });

  test("a VIEW is sent at the size of its view, whatever holds it", async () => {
    const domain = await open({
      views,
      services: { SIZE: ({ data, subtype }) => `${subtype} ${data.length}` },
    });
    const source = client("SIZE")
      .replace('PIC X(5) VALUE "hello"', "PIC X(99)")
      .replace('"STRING" TO REC-TYPE MOVE 5', '"VIEW" TO REC-TYPE MOVE "wide" TO SUB-TYPE MOVE 99');
    expect((await runSource(source, { domain })).output.trim()).toBe("00 wide 32");
  });

  test("version 1 of the buffer is still read, and no part of it alone", () => {
    const bytes = fs.readFileSync(path.join(import.meta.dirname, "fixtures/version-1.fml"));
    const values = [...FieldedBuffer.from(bytes).fields].map(([id, each]) => [
      id,
      each.map((value) => Buffer.from(value).toString()),
    ]);
    expect(values).toEqual([
      [2 ** 25 + 1, ["7", "-8"]],
      [5 * 2 ** 25 + 2, ["text"]],
    ]);
    for (let length = 0; length < bytes.length; length++)
      expect(FieldedBuffer.from(bytes.subarray(0, length))).toBeUndefined();
  });
});

test("a store that fails gives the statuses of a hazard and of a system error", async () => {
  const store = new MemoryStore();
  store.commit = () => {
    store.enlist = () => Promise.reject(new MonitorError("TPESYSTEM", "it is away"));
    return "unknown";
  };
  const log = [];
  const monitor = await Monitor.start({
    address: newAddress(),
    settings: DEFAULT_SETTINGS,
    store,
    log: (line) => log.push(line),
  });
  const source = program(
    `${RECORDS} 01 TPQUEDEF-REC. COPY TPQUEDEF. 01 RESULT. COPY TXSTATUS. 01 INFO. COPY TXINFDEF.`,
    `CALL "TXOPEN" USING RESULT SET TX-CHAINED TO TRUE CALL "TXSETTRANCTL" USING INFO RESULT
     CALL "TXBEGIN" USING RESULT MOVE "A" TO QSPACE-NAME QNAME
     CALL "TPENQUEUE" USING TPQUEDEF-REC TPTYPE-REC INFO TPSTATUS-REC
     CALL "TXCOMMIT" USING RESULT DISPLAY TX-STATUS
     CALL "TXBEGIN" USING RESULT DISPLAY TX-STATUS
     CALL "TPENQUEUE" USING TPQUEDEF-REC TPTYPE-REC INFO TPSTATUS-REC DISPLAY TP-STATUS.`,
  );
  const { output } = await runSource(source, { domain: await domainOf(monitor, new Map(), []) });
  expect(linesOf(output).map(Number)).toEqual([-104, -6, 12]);
  expect(log).toEqual(["TXCOMMIT: it is away", "TXBEGIN: it is away", "TPENQUEUE: it is away"]);
});
