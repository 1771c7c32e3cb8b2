#!/usr/bin/env node
// Starts the command from its chunks, with the code that V8 compiled for each when the package was built.
// That code is only a cache: any other Node compiles the chunks as usual.

const fs = require("node:fs");
const { Script } = require("node:vm");

const CACHE = `${__dirname}/cache-${process.version}-${process.platform}-${process.arch}`;

const chunks = new Map();

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (chunks.has(name)) return chunks.get(name).module.exports;

  const filename = `${__dirname}/${name.slice(2)}`;
  const source = `(function (module, exports, require) {${fs.readFileSync(filename, "latin1")}\n})`;
  const cachedData = fs.existsSync(`${CACHE}/${name}`) ? fs.readFileSync(`${CACHE}/${name}`) : undefined;
  const script = new Script(source, { filename, cachedData });
  const module = { exports: {} };
  chunks.set(name, { script, module });
  script.runInThisContext()(module, module.exports, load);
  return module.exports;
}

/** For the chunks, which as scripts cannot import an ES module themselves. */
load.importModule = (url) => import(url);

exports.start = () => load("./main.js");

exports.saveCaches = () => {
  fs.mkdirSync(CACHE, { recursive: true });
  for (const [name, { script }] of chunks) fs.writeFileSync(`${CACHE}/${name}`, script.createCachedData());
};

if (require.main === module) exports.start();
