#!/usr/bin/env node
// Starts the command from its chunks, with the code that V8 compiled for each when the package was built.
// That code is only a cache: another version of Node refuses it, and compiles the chunk as usual.

const fs = require("node:fs");
const { Script } = require("node:vm");

/** The chunks that are loaded, by their paths. The build reads this to make the caches. */
const chunks = new Map();

function load(name) {
  if (!name.startsWith("./")) return require(name);
  const filename = `${__dirname}/${name.slice(2)}`;
  if (chunks.has(filename)) return chunks.get(filename).module.exports;

  const cachedData = fs.existsSync(`${filename}.cache`) ? fs.readFileSync(`${filename}.cache`) : undefined;
  const source = `(function (module, exports, require) {${fs.readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, { filename, cachedData });
  const module = { exports: {} };
  chunks.set(filename, { script, module });
  script.runInThisContext()(module, module.exports, load);
  return module.exports;
}

module.exports = { chunks };
load("./main.js");
