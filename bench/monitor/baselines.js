// What the monitor is compared with: the same work, with nothing but the socket, the broker or the database.
// Each gives a function that does the work so many times, and one that tidies up.

import { fork } from "node:child_process";
import { once } from "node:events";
import net from "node:net";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { open } from "lmdb";
import { connect } from "nats";
import pg from "pg";

const FILE = fileURLToPath(import.meta.url);
const DATA = Buffer.alloc(100, "data");
const ACCOUNTS = 100;

async function startPartner(...args) {
  const child = fork(FILE, args);
  await once(child, "message");
  return child;
}

export async function socketEcho(folder) {
  const address = path.join(folder, "echo");
  const partner = await startPartner("socket", address);
  const socket = net.connect(address);
  let onEcho;
  socket.on("data", () => onEcho());
  return {
    async run(count) {
      for (let done = 0; done < count; done++) {
        await new Promise((resolve) => {
          onEcho = resolve;
          socket.write(DATA);
        });
      }
    },
    close() {
      socket.destroy();
      partner.kill();
    },
  };
}

export async function natsRequests(login) {
  const partner = await startPartner("nats", JSON.stringify(login));
  const connection = await connect(login);
  return {
    async run(count) {
      for (let done = 0; done < count; done++) await connection.request("echo", DATA, { timeout: 60_000 });
    },
    async close() {
      await connection.close();
      partner.kill();
    },
  };
}

export function lmdbCommits(folder) {
  const database = open({
    path: path.join(folder, "direct.lmdb"),
    encoding: "binary",
    overlappingSync: false,
  });
  let account = 0;
  const addOne = () => {
    account = (account + 1) % ACCOUNTS;
    const record = database.getBinary(account) ?? Buffer.from(DATA);
    record[0]++;
    database.putSync(account, record);
  };
  return {
    run(count) {
      for (let done = 0; done < count; done++) database.transactionSync(() => [addOne(), addOne()]);
    },
    close: () => database.close(),
  };
}

export async function postgresCommits(login) {
  const client = new pg.Client(login);
  await client.connect();
  await client.query("CREATE TABLE direct (id integer PRIMARY KEY, balance bigint, rest bytea)");
  await client.query("INSERT INTO direct SELECT generate_series(0, $1), 0, $2", [ACCOUNTS - 1, DATA]);
  const text = "UPDATE direct SET balance = balance + 1 WHERE id = $1";
  let account = 0;
  const addOne = () => client.query({ name: "add", text, values: [account++ % ACCOUNTS] });
  return {
    async run(count) {
      for (let done = 0; done < count; done++) {
        await client.query("BEGIN");
        await addOne();
        await addOne();
        await client.query("COMMIT");
      }
    },
    close: () => client.end(),
  };
}

if (process.argv[1] === FILE) {
  const [kind, where] = process.argv.slice(2);
  if (kind === "socket") {
    const server = net.createServer((socket) => socket.on("data", (data) => socket.write(data)));
    await once(server.listen(where), "listening");
  } else {
    const connection = await connect(JSON.parse(where));
    connection.subscribe("echo", { callback: (_, message) => message.respond(message.data) });
    await connection.flush();
  }
  process.on("disconnect", () => process.exit()).send("ready");
}
