// An HTTP service around price.cbl, which knows nothing of it.
//
//   node examples/http-service/server.js
//   curl localhost:3000/price -d '{"QUANTITY": 3, "UNIT-PRICE": "19.99", "CURRENCY-CODE": "EUR"}'

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { compileFile, createRuntime, DataError } from "cbo/node";

const MAX_BODY_BYTES = 16 * 1024;

// A real service would ask a database. The routine below may wait for as long as it needs.
const RATES = new Map([
  ["USD", "1"],
  ["EUR", "0.9215"],
  ["JPY", "151.37"],
]);

const { bytecode } = compileFile(fileURLToPath(new URL("price.cbl", import.meta.url)));
const runtime = await createRuntime(bytecode, {
  limits: { steps: 1_000_000 },
  routines: {
    async RATE(currency, rate) {
      if (!RATES.has(currency.value)) return 4;
      rate.value = RATES.get(currency.value);
    },
  },
});

async function readBody(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

async function answer(request) {
  if (request.method !== "POST" || request.url !== "/price") return [404, { error: "POST a sale to /price" }];
  const body = await readBody(request);
  if (body === undefined) return [413, { error: "the request is too large" }];
  try {
    // A null record would be passed as OMITTED.
    const { returnCode, args } = await runtime.call("PRICE", { SALE: JSON.parse(body) ?? {} });
    return returnCode === 0 ? [200, args.SALE] : [422, { error: args.SALE.PROBLEM }];
  } catch (error) {
    if (error instanceof DataError || error instanceof SyntaxError) return [400, { error: error.message }];
    throw error;
  }
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error) => {
    console.error(error);
    return [500, { error: "the sale could not be priced" }];
  });
  response.writeHead(status, { "content-type": "application/json" });
  response.end(`${JSON.stringify(body)}\n`);
});

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
