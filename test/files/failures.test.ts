import fs from "node:fs";
import { expect, test } from "vitest";
import { FileError } from "../../stdlib/files/file-error.ts";
import type { FileAccess, FileHandle } from "../../stdlib/files/file-system.ts";
import { MemoryFileSystem } from "../../stdlib/files/memory.ts";
import { realFileSystem } from "../../stdlib/files/node/index.ts";
import { program, run } from "./programs.ts";
import { get } from "./support.ts";

const RECORD = ". 01 R PIC 9(10)";

/** The write of that number stops half way, as on a disk that is full for a moment. */
class FailingOnce extends MemoryFileSystem {
  writesLeft = 0;

  override open(path: string, access: FileAccess): FileHandle {
    const handle = super.open(path, access);
    const write = (source: Uint8Array, position: number) => {
      if (--this.writesLeft !== 0) return handle.write(source, position);
      handle.write(source.subarray(0, source.length / 2 + 3), position);
      throw new FileError(34, "no space is left");
    };
    return { ...handle, write };
  }
}

/** Runs a program, and gives what it wrote to standard error. */
async function warningsOf(source: string, files: MemoryFileSystem): Promise<string> {
  let warnings = "";
  const write = (bytes: Uint8Array, stream: string) => {
    if (stream === "stderr") warnings += Buffer.from(bytes).toString();
  };
  await run(source, { files, terminal: { write, read: () => undefined } });
  return warnings;
}

test.each([
  ["", RECORD, "34"],
  ["", "RECORD VARYING 1 TO 10. 01 R PIC 9(10)", "34"],
  ["LINE SEQUENTIAL", RECORD, "34"],
  ["ORGANIZATION RELATIVE", RECORD, "24"],
])(
  "a WRITE that failed can be tried again, with nothing lost or doubled: %s %s",
  async (select, record, status) => {
    const files = new FailingOnce();
    files.writesLeft = 2;
    const procedure = `
    OPEN OUTPUT F
    PERFORM VARYING N FROM 1 BY 1 UNTIL N > 40000
      WRITE R FROM N
      IF FS NOT = "00" DISPLAY FS WRITE R END-IF
    END-PERFORM
    CLOSE F
    OPEN INPUT F
    PERFORM VARYING N FROM 0 BY 1 UNTIL FS NOT = "00" OR (N > 0 AND R NOT = N) READ F END-PERFORM
    DISPLAY FS " " N`;
    expect(await run(program({ select: `${select} STATUS FS`, record, procedure }), { files })).toBe(
      `${status}\n10 040001\n`,
    );
  },
);

test.each([
  ["CLOSE", "CLOSE F"],
  ["COMMIT", "COMMIT"],
  ["CLOSE", "CONTINUE"],
])("a flush that fails in %s after %s ends the run with its cause", async (statement, ending) => {
  const source = program({ select: "", record: RECORD, procedure: `OPEN OUTPUT F WRITE R ${ending}` });
  await expect(run(source, { files: new MemoryFileSystem({}, { capacity: 5 }) })).rejects.toThrow(
    `${statement} of F (f.dat) failed with status 34: the files in memory have no room left`,
  );
});

test("a CLOSE that loses records says so even to a program that takes no notice", async () => {
  const source = program({ select: "STATUS FS", record: RECORD, procedure: "OPEN OUTPUT F WRITE R CLOSE F" });
  expect(await warningsOf(source, new MemoryFileSystem({}, { capacity: 5 }))).toContain(
    "failed with status 34",
  );
});

test.skipIf(!fs.existsSync("/dev/full"))("a full device gives 34", async () => {
  const source = program({ select: "", record: RECORD, procedure: "OPEN OUTPUT F WRITE R CLOSE F" });
  await expect(run(source, { files: realFileSystem(), assign: { "f.dat": "/dev/full" } })).rejects.toThrow(
    "CLOSE of F (/dev/full) failed with status 34: no space is left on the device",
  );
});

test.each([
  [
    "OPEN INPUT F",
    "EC-I-O-PERMANENT-ERROR",
    "OPEN of F (f.dat) failed with status 35: the file does not exist",
  ],
  ["WRITE R", "EC-I-O-LOGIC-ERROR", "WRITE of F failed with status 48"],
  ["OPEN OUTPUT F CLOSE F OPEN INPUT F READ F", "EC-I-O-AT-END", "READ of F (f.dat) failed with status 10"],
])("an unhandled failure of %s ends the run", async (procedure, code, message) => {
  await expect(run(program({ select: "", record: RECORD, procedure }), {})).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test.each(["CONTINUE", "OPEN OUTPUT F", 'CALL "NO-SUCH-PROGRAM"'])(
  "what was written is kept when %s ends the run",
  async (ending) => {
    const files = new MemoryFileSystem();
    const procedure = `OPEN OUTPUT F WRITE R FROM 7 AFTER 1 ${ending}`;
    const failed = await run(program({ select: "", record: RECORD, procedure }), { files }).then(
      () => false,
      () => true,
    );
    expect([failed, get(files, "f.dat")]).toEqual([ending !== "CONTINUE", "\n0000000007\n"]);
  },
);

test("a short last record is told to the user if the program cannot know of it", async () => {
  const source = (select: string) => program({ select, record: RECORD, procedure: "OPEN INPUT F READ F" });
  const files = new MemoryFileSystem({ "f.dat": "123" });
  expect(await warningsOf(source(""), files)).toContain(
    "F (f.dat): the last record has only 3 of its 10 bytes",
  );
  expect(await warningsOf(source("STATUS FS"), files)).toBe("");
});

test("a LINAGE that describes no page gives 57", async () => {
  const source = program({
    select: "STATUS FS",
    record: `LINAGE N${RECORD}`,
    procedure: "OPEN OUTPUT F DISPLAY FS",
  });
  expect(await run(source, {})).toBe("57\n");
});

test("a DEPENDING ON length that the file's one length rules out gives 44", async () => {
  const procedure = "OPEN OUTPUT F MOVE 3 TO N WRITE R DISPLAY FS";
  const source = program({
    select: "STATUS FS",
    record: `RECORD VARYING DEPENDING ON N${RECORD}`,
    procedure,
  });
  expect(await run(source, {})).toBe("44\n");
});
