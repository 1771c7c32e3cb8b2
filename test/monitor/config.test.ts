import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { readConfig } from "../../stdlib/monitor/node/config.ts";
import { folderWith } from "./support.ts";

const HEAD = 'version = 1\nname = "shop"\n';
const NATS = '[nats]\nservers = ["broker"]\n';
const POSTGRES = '[postgres]\nhost = "h"\ndatabase = "d"\nuser = "u"\n';

const folders = [];
afterAll(() => folders.map(({ remove }) => remove()));

function read(content: string | Uint8Array) {
  folders.push(folderWith({ "shop.toml": content }));
  return readConfig(folders.at(-1).at("shop.toml"));
}

test("version 1 is still read", () => {
  const folder = path.join(import.meta.dirname, "fixtures");
  expect(readConfig(path.join(folder, "version-1.toml"))).toMatchObject({
    state: path.join(folder, "var"),
    settings: { blockingTimeout: 2500, lockTimeout: 3000, drainTimeout: 4000, messageSize: 5, handles: 6 },
    compile: { dialect: "mf", include: [path.join(folder, "copy")] },
    servers: [
      {
        name: "teller",
        processes: 2,
        instances: 3,
        backlog: 4,
        timeLimit: 5000,
        hangTimeout: 6000,
        args: ["-v"],
      },
      { name: "rates", module: path.join(folder, "rates.js") },
    ],
    cluster: {
      nats: { token: "t", tls: {} },
      postgres: { port: 5433, tls: { ca: path.join(folder, "ca.pem") } },
    },
    metrics: { host: "127.0.0.1", port: 9100 },
  });
});

test.for([
  ["a byte-order mark", Buffer.from(`\ufeff${HEAD}`)],
  ["UTF-16", Buffer.from(`\ufeff${HEAD}`, "utf16le")],
  ["Windows line ends", HEAD.replaceAll("\n", "\r\n")],
])("it may be saved with %s", ([, content]) => expect(read(content).name).toBe("shop"));

test.for([
  ['name = "shop"', "version is missing"],
  ['version = 2\nname = "shop"', "needs a newer cbo"],
  ['version = 1\nname = "a.*"', "name must have 1 to 40 letters"],
  [`${HEAD}recoverible = []`, "recoverible is not a setting; here there are"],
  [`${HEAD}[limits]\ntimeout = "5"`, "limits.timeout must be a number of seconds"],
  [`${HEAD}[servers.a]\nprocesses = 1`, "servers.a.programs or else module must be given"],
  [`${HEAD}[servers.a]\nmodule = "m"\nprocesses = 0`, "servers.a.processes must be a whole number from 1"],
  [`${HEAD}[servers.a]\nmodule = "m"\nservices = { "A B" = "f" }`, "without spaces"],
  [`${HEAD}[queues.WORK]`, '"SPACE/QUEUE"'],
  [HEAD + NATS, "postgres is missing"],
  [
    `${HEAD}${NATS}${POSTGRES}password_env = "CBO_NO_SUCH_VARIABLE"`,
    "an environment variable that is not set",
  ],
  [Buffer.from(`${HEAD}# caf\xe9`, "latin1"), "save it as UTF-8"],
])("a mistake is named: %#", ([content, message]) => expect(() => read(content)).toThrow(message));

test.for([
  `${HEAD}${NATS}password = hunter2`,
  `${HEAD}${NATS}password = ["hunter2"]`,
  `${HEAD}[nats]\nservers = ["nats://user:hunter2@broker"]`,
  `${HEAD}${NATS}[postgres]\nhost = "postgres://user:hunter2@database"`,
])("an error never shows a secret: %#", (content) => {
  expect(() => read(content)).toThrow(
    expect.objectContaining({ name: "ConfigError", message: expect.not.stringContaining("hunter2") }),
  );
});
