import "@xterm/xterm/css/xterm.css";
import "./style.css";
import { type DialectName, dialects } from "../compiler/dialects.ts";
import { BytecodeView } from "./bytecode-view.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import { FilesView } from "./files-view.ts";
import type { Build, Ending, Project, Reply, Request } from "./messages.ts";
import { countOf, download, element, enableTabs, saved, setLabel } from "./page.ts";
import { SourceEditor } from "./source-editor.ts";
import { TerminalView } from "./terminal-view.ts";

/** How long typing must pause before the source is compiled, in milliseconds. */
const BUILD_DELAY = 250;

const exampleChoice = element<HTMLSelectElement>("example");
const dialectChoice = element<HTMLSelectElement>("dialect");
const runButton = element<HTMLButtonElement>("run");
const stopButton = element<HTMLButtonElement>("stop");
const resetButton = element<HTMLButtonElement>("reset");
const downloadButton = element<HTMLButtonElement>("download-bytecode");
const status = element("status");

const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
const request = (message: Request): void => worker.postMessage(message);

const bytecodeView = new BytecodeView(element("bytecode"));
const terminal = new TerminalView(element("terminal"), () => request({ kind: "stop" }));
const filesView = new FilesView(buildSoon);
const editor = new SourceEditor(element("source"), {
  onChange() {
    keepEdits();
    buildSoon();
  },
  onMove: (line) => bytecodeView.mark(example.name, line),
});

const filesOfExamples = new Map<Example, Map<string, Uint8Array>>();
let example: Example;
let bytecode: Uint8Array | undefined;
let buildTimer: ReturnType<typeof setTimeout> | undefined;

function project(): Project {
  const dialect = dialectChoice.value as DialectName;
  return { name: example.name, source: editor.text, dialect, files: filesView.files };
}

function open(name: string | undefined): void {
  example = EXAMPLES.find((candidate) => candidate.name === name) ?? EXAMPLES[0]!;
  const given = Object.entries(example.files ?? {});
  filesView.files =
    filesOfExamples.get(example) ??
    new Map(given.map(([file, text]) => [file, new TextEncoder().encode(text)]));
  filesOfExamples.set(example, filesView.files);
  editor.text = saved.get(example.name) ?? example.source;
  exampleChoice.value = example.name;
  element("source-name").textContent = example.name;
  saved.set("example", example.name);
  keepEdits();
  terminal.clear();
  setLabel(status, "Press Run");
  request({ kind: "build", project: project() });
}

function keepEdits(): void {
  const edited = editor.text !== example.source;
  saved.set(example.name, edited ? editor.text : undefined);
  resetButton.hidden = !edited;
}

function buildSoon(): void {
  clearTimeout(buildTimer);
  buildTimer = setTimeout(() => request({ kind: "build", project: project() }), BUILD_DELAY);
}

function showBuild({ source, diagnostics, program }: Build): void {
  if (source !== editor.text) return;
  editor.showDiagnostics(diagnostics);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const problems = element("problems");
  if (errors > 0) setLabel(problems, countOf(errors, "error"), "error");
  else if (diagnostics.length > 0) setLabel(problems, countOf(diagnostics.length, "warning"), "warning");
  else setLabel(problems, "No problems");

  bytecode = program?.bytecode;
  downloadButton.disabled = !program;
  element("bytecode").classList.toggle("stale", !program);
  if (!program) return;
  bytecodeView.show(program.listing);
  bytecodeView.mark(example.name, editor.line);
}

function setRunning(running: boolean): void {
  runButton.disabled = running;
  exampleChoice.disabled = running;
  stopButton.disabled = !running;
}

function run(): void {
  if (runButton.disabled) return;
  clearTimeout(buildTimer);
  setRunning(true);
  terminal.clear();
  setLabel(status, "Running");
  request({ kind: "run", project: project() });
}

async function answerAccept(): Promise<void> {
  setLabel(status, "Waiting for input", "warning");
  request({ kind: "input", line: await terminal.readLine() });
  setLabel(status, "Running");
}

function showEnding(ending: Ending): void {
  setRunning(false);
  terminal.cancelInput();
  if (ending.how === "returned") {
    const text = `Return code ${ending.returnCode}, in ${Math.ceil(ending.milliseconds)} ms`;
    setLabel(status, text, ending.returnCode === 0 ? "good" : "warning");
  } else if (ending.how === "stopped") {
    setLabel(status, "Stopped", "warning");
  } else {
    terminal.writeError(`${ending.message}\n`);
    setLabel(status, "Failed", "error");
  }
}

worker.addEventListener("message", ({ data: reply }: MessageEvent<Reply>) => {
  switch (reply.kind) {
    case "built":
      return showBuild(reply);
    case "output":
      return reply.stream === "stderr" ? terminal.writeError(reply.text) : terminal.write(reply.text);
    case "wantsInput":
      return answerAccept();
    case "screen":
      return terminal.showScreen(reply.on ? (keys) => request({ kind: "keys", keys }) : undefined);
    case "ended":
      filesView.apply(reply.changes);
      return showEnding(reply.ending);
  }
});
worker.addEventListener("error", ({ message = "the compiler could not be loaded" }) => {
  showEnding({ how: "failed", message });
});

exampleChoice.append(...EXAMPLES.map(({ name, title }) => new Option(title, name)));
exampleChoice.addEventListener("change", () => open(exampleChoice.value));
dialectChoice.append(...Object.keys(dialects).map((name) => new Option(name)));
dialectChoice.addEventListener("change", buildSoon);
runButton.addEventListener("click", run);
stopButton.addEventListener("click", () => request({ kind: "stop" }));
resetButton.addEventListener("click", () => editor.replace(example.source));
downloadButton.addEventListener("click", () => download(example.name.replace(/\w+$/, "cbo"), bytecode!));
element("problems").addEventListener("click", () => editor.listDiagnostics());
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && run());

enableTabs();
open(saved.get("example"));
