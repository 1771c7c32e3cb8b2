// The .cpuprofile format, which is the Profile type of the Chrome DevTools Protocol.

import type { Profiler } from "node:inspector";
import { pathToFileURL } from "node:url";
import { type Procedure, type Sample, type State, titleOf } from "./profile.ts";

const ROOT: Procedure = { program: "(root)", name: undefined, file: undefined, line: undefined };
const COMPILING: Procedure = { ...ROOT, program: "(compiling)" };

type Node = Profiler.ProfileNode & { hitCount: number; children: number[] };

class CallTree {
  readonly nodes: Node[] = [];
  readonly #children = new Map<Node, Map<Procedure, Node>>();
  readonly #root = this.#add(ROOT);

  nodeOf({ activity, stack }: State): Node {
    const path = activity === "compiling" ? [COMPILING] : stack;
    return path.reduceRight((parent, procedure) => this.#childOf(parent, procedure), this.#root);
  }

  #childOf(parent: Node, procedure: Procedure): Node {
    const children = this.#children.get(parent)!;
    if (!children.has(procedure)) {
      children.set(procedure, this.#add(procedure));
      parent.children.push(this.nodes.length);
    }
    return children.get(procedure)!;
  }

  #add(procedure: Procedure): Node {
    const { file, line = 0 } = procedure;
    const callFrame = {
      functionName: titleOf(procedure),
      scriptId: "0",
      url: file === undefined ? "" : pathToFileURL(file).href,
      lineNumber: line - 1,
      columnNumber: line > 0 ? 0 : -1,
    };
    const node = { id: this.nodes.length + 1, callFrame, hitCount: 0, children: [] };
    this.nodes.push(node);
    this.#children.set(node, new Map());
    return node;
  }
}

export function cpuProfileOf(samples: readonly Sample[]): Profiler.Profile {
  const tree = new CallTree();
  const hits = samples.map(({ state }) => tree.nodeOf(state));
  for (const node of hits) node.hitCount++;
  const microseconds = samples.map(({ milliseconds }) => Math.round(1000 * milliseconds));
  return {
    nodes: tree.nodes,
    startTime: 0,
    endTime: microseconds.reduce((sum, each) => sum + each, 0),
    samples: hits.map(({ id }) => id),
    // Each is the time since the sample before.
    timeDeltas: microseconds.map((_, index) => microseconds[index - 1] ?? 0),
  };
}
