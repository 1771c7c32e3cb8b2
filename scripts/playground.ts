// Builds the playground, which is a static page, into playground/dist. Unless given --build, serves it too.

import fs from "node:fs";
import esbuild, { type BuildOptions } from "esbuild";

const options: BuildOptions = {
  entryPoints: ["playground/index.html", "playground/main.ts", "playground/worker.ts"],
  outdir: "playground/dist",
  loader: { ".html": "copy", ".cbl": "text", ".cpy": "text", ".dat": "text" },
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  logLevel: "warning",
};

fs.rmSync("playground/dist", { recursive: true, force: true });
await esbuild.build(options);

if (!process.argv.includes("--build")) {
  // With no port given, esbuild takes the first free one from 8000.
  const server = await esbuild.context({});
  const wanted = process.env.PORT === undefined ? {} : { port: Number(process.env.PORT) };
  const { port } = await server.serve({ servedir: "playground/dist", host: "127.0.0.1", ...wanted });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
