import { describe, expect, onTestFinished, test } from "vitest";
import { compile, createDomain, createRuntime } from "../../api/index.ts";
import { runSource } from "../support/run.ts";
import { client, service, TOUPPER } from "./samples.ts";
import { codeOf } from "./support.ts";

const build = (source: string, options = {}) => compile(source, options).bytecode;

async function open(options) {
  const log = [];
  const domain = await createDomain({ onLog: (line) => log.push(line), ...options });
  onTestFinished(domain.close);
  return { domain, log };
}

/** A promise, and the function that resolves it. */
function gate() {
  let pass: () => void;
  return { passed: new Promise<void>((resolve) => (pass = resolve)), pass };
}

describe("clients and services", () => {
  test("JavaScript calls COBOL", async () => {
    const { domain } = await open({ services: { TOUPPER: build(TOUPPER) } });
    const replies = await Promise.all(["a", "b", "c"].map((text) => domain.call("TOUPPER", text)));
    expect(replies.map(({ type, text }) => `${type} ${text}`)).toEqual(["STRING A", "STRING B", "STRING C"]);
    expect(await domain.call("TOUPPER", Uint8Array.of(97))).toMatchObject({
      type: "X_OCTET",
      data: Uint8Array.of(65),
    });
    expect(await domain.call("TOUPPER")).toMatchObject({ type: "", text: "", code: 0 });
  });

  test("COBOL calls JavaScript", async () => {
    const { domain } = await open({ services: { FLIP: ({ text }) => [...text].reverse().join("") } });
    expect((await runSource(client("FLIP"), { domain })).output).toBe("00 olleh\n");
  });

  test("EBCDIC programs find each other's names and lengths", async () => {
    const { domain } = await open({ services: { TOUPPER: build(TOUPPER, { charset: "ebcdic" }) } });
    const runtime = await createRuntime(build(client("TOUPPER"), { charset: "ebcdic" }), { domain });
    expect((await runtime.run()).output).toBe("00 HELLO\n");
  });

  test("a failure rejects with the reply, and an exception is logged", async () => {
    const { domain, log } = await open({
      services: {
        NO: () => ({ failed: true, code: 4, data: "why" }),
        THROW: () => Promise.reject(new Error("no rate")),
        OBJECT: () => ({ total: 3 }),
      },
    });
    await expect(domain.call("NO")).rejects.toMatchObject({
      code: "TPESVCFAIL",
      reply: { code: 4, text: "why" },
    });
    expect([await codeOf(domain.call("THROW")), await codeOf(domain.call("OBJECT"))]).toEqual([
      "TPESVCERR",
      "TPESVCERR",
    ]);
    expect(log).toEqual([
      expect.stringContaining("THROW went wrong: no rate"),
      expect.stringContaining("data is a string"),
    ]);
  });

  test("a conversation", async () => {
    const sum = async ({ conversation }) => {
      for (let total = 0; ; ) {
        const { text, event } = await conversation.receive();
        total += Number(text);
        if (event === "turn") return `${total}`;
      }
    };
    const { domain } = await open({ services: { SUM: { handler: sum, conversational: true } } });
    const conversation = await domain.connect("SUM");
    for (let number = 1; number <= 200; number++)
      await conversation.send(`${number}`, { passTurn: number === 200 });
    expect(await conversation.receive()).toMatchObject({ event: "end", text: "20100" });
  });

  test("services have the runtime's routines and output", async () => {
    let shown = "";
    const runtime = {
      routines: { STAMP: (item) => (item.value = "stamped") },
      onOutput: (text) => (shown += text),
    };
    const { domain } = await open({
      services: { S: build(service(`CALL "STAMP" USING DATA-REC DISPLAY "done"`)) },
      runtime,
    });
    expect((await domain.call("S", "1234567")).text).toBe("stamped");
    expect(shown).toBe("done\n");
  });
});

describe("transactions", () => {
  const services = {
    NOTE: async ({ text }, caller) => void (await caller.enqueue("A/B", text)),
    NO: () => ({ failed: true }),
  };

  test("commit when the work is done, and roll back when it throws", async () => {
    const { domain } = await open({ services });
    const kept = domain.transaction(async (caller) => (await caller.call("NOTE", "kept")).code);
    const lost = domain.transaction((caller) => caller.call("NOTE", "lost").then(() => caller.call("NO")));
    expect([await kept, await codeOf(lost)]).toEqual([0, "TPESVCFAIL"]);
    expect([(await domain.dequeue("A/B")).text, await domain.dequeue("A/B")]).toEqual(["kept", undefined]);
  });

  test("a failure that is swallowed, or a call that is not awaited, still rolls back", async () => {
    const { passed, pass } = gate();
    const { domain } = await open({ services: { ...services, SLOW: () => passed } });
    for (const careless of [
      (caller) => codeOf(caller.call("NO")),
      (caller) => void codeOf(caller.call("SLOW")),
    ]) {
      const work = domain.transaction((caller) => caller.call("NOTE", "lost").then(() => careless(caller)));
      expect(await codeOf(work)).toBe("TPEABORT");
    }
    pass();
    expect(await domain.dequeue("A/B")).toBeUndefined();
  });

  test("a caller cannot be used once its transaction is over", async () => {
    const { domain } = await open({ services });
    const stale = await domain.transaction((caller) => caller);
    expect(await codeOf(stale.enqueue("A/B", "late"))).toBe("TPESYSTEM");
  });
});

describe("limits", () => {
  test("a full server refuses at once, and what it took is served", async () => {
    const { passed, pass } = gate();
    const runtime = { routines: { WAIT: () => passed } };
    const { domain } = await open({ services: { S: build(service(`CALL "WAIT"`)) }, runtime, backlog: 2 });
    const calls = Array.from({ length: 5 }, () => codeOf(domain.call("S")));
    expect(await Promise.all(calls.slice(3))).toEqual(["TPEBLOCK", "TPEBLOCK"]);
    expect((await domain.status()).servers).toMatchObject([{ running: 1, waiting: 2 }]);
    pass();
    expect(await Promise.all(calls.slice(0, 3))).toEqual(["TPOK", "TPOK", "TPOK"]);
    expect((await domain.status()).services).toMatchObject([{ name: "S", requests: 3, failures: 0 }]);
  });

  test("a service that runs too long is cut short, and the next request is served", async () => {
    const spin = service(`PERFORM UNTIL DATA-REC NOT = "spin" CONTINUE END-PERFORM`);
    const { domain, log } = await open({ services: { S: build(spin) }, serviceTimeout: 1000 });
    expect(await codeOf(domain.call("S", "spin"))).toBe("TPESVCERR");
    expect(log).toEqual(["S: the service S went wrong: it ran for more than 1 s"]);
    expect((await domain.call("S", "next")).text).toBe("next");
  });

  test("services that call one another without end are stopped", async () => {
    let depth = 0;
    const { domain } = await open({ services: { LOOP: (_, caller) => caller.call("LOOP", `${++depth}`) } });
    expect([await codeOf(domain.call("LOOP")), depth]).toEqual(["TPESVCERR", 64]);
  });

  test("closing lets requests finish, and then refuses", async () => {
    const { passed, pass } = gate();
    const { domain } = await open({ services: { SLOW: () => passed.then(() => "done") } });
    const reply = domain.call("SLOW");
    const closing = domain.close();
    pass();
    expect((await reply).text).toBe("done");
    await closing;
    expect(await codeOf(domain.call("SLOW"))).toBe("TPESYSTEM");
  });
});

test.for([
  [{ service: {} }, 'there is no option "service"'],
  [{ services: { "TWO WORDS": () => "" } }, "cannot name a service"],
  [{ services: { S: {} } }, "needs either bytecode or a handler"],
  [{ services: { S: "server.cbl" } }, "must be an object"],
  [{ services: { S: { bytecode: build(TOUPPER), program: "OTHER" } } }, "has no such program"],
  [{ queues: { WORK: {} } }, '"SPACE/QUEUE"'],
  [{ timeout: -1 }, "timeout must be a number"],
  [{ views: ["VIEW V\nbool b - 1 - - -\nEND"] }, "views[0]:2: the type bool is not supported"],
])("createDomain refuses bad options %#", async ([options, message]) => {
  await expect(createDomain(options)).rejects.toThrow(message);
});

test("a routine without its status record ends the run, with the reason", async () => {
  const { domain } = await open({});
  const source = client("S").replace("DATA-REC TPSTATUS-REC", "DATA-REC");
  await expect(runSource(source, { domain })).rejects.toThrow("TPCALL needs 6 arguments");
});
