// Random paragraphs. A PERFORM leads only onwards, and a GO TO back only while a budget lasts, so they end.

import { type Item, MIN_OCCURS, type Shape } from "./data.ts";
import { DATA_STATEMENTS, type Maker, type Scene, type Statement } from "./statements.ts";

export interface Callee {
  readonly name: string;
  readonly parameters: readonly Shape[];
  /** About how many statements one call carries out. */
  readonly cost: number;
}

export interface Surroundings extends Omit<Scene, "nested"> {
  readonly callees: readonly Callee[];
  /** A LINKAGE record that is no parameter, and so may be laid over other items. */
  readonly window: Item | undefined;
  /** Declares an item that no other statement stores in. */
  counter(): string;
}

/** The most statements that a paragraph should carry out, with all that it performs and calls. */
const MAX_COST = 600;
const MAX_NESTING = 3;

class Writer implements Scene {
  readonly random;
  readonly wild;
  readonly operands;
  readonly cursors;
  readonly surroundings: Surroundings;
  /** Of the paragraphs from this one on. They are written from the last to the first. */
  readonly costs: number[];
  paragraph = 0;
  /** How often the statement that is being written runs, for each time that its paragraph does. */
  repeats = 1;
  loops = 0;
  #nesting = 0;

  constructor(surroundings: Surroundings, count: number) {
    ({ random: this.random, wild: this.wild, operands: this.operands, cursors: this.cursors } = surroundings);
    this.surroundings = surroundings;
    this.costs = Array(count).fill(0);
  }

  nested(most = 3): Statement[] {
    this.#nesting++;
    const makers =
      this.#nesting > MAX_NESTING ? DATA_STATEMENTS : [...DATA_STATEMENTS, ...CONTROL_STATEMENTS];
    const statements = this.random.several(1, most, () => this.random.weighted(makers)(this)).filter(Boolean);
    this.costs[this.paragraph] += this.repeats * statements.length;
    this.#nesting--;
    return statements;
  }

  /** Counts work in, unless it is too much. */
  affords(cost: number): boolean {
    const total = this.costs[this.paragraph] + this.repeats * cost;
    if (total <= MAX_COST) this.costs[this.paragraph] = total;
    return total <= MAX_COST;
  }

  later(): number | undefined {
    const last = this.costs.length - 1;
    return this.paragraph < last ? this.random.between(this.paragraph + 1, last) : undefined;
  }
}

export const paragraphName = (index: number) => `STEP-${index}`;

/** The statements of each paragraph, and the cost of falling through them all. */
export function writeParagraphs(surroundings: Surroundings) {
  const writer = new Writer(surroundings, surroundings.random.between(1, 6));
  const paragraphs: Statement[][] = [];
  for (writer.paragraph = writer.costs.length - 1; writer.paragraph >= 0; writer.paragraph--) {
    paragraphs.unshift(writer.nested(7));
  }
  return { paragraphs, cost: sum(writer.costs) };
}

const sum = (numbers: readonly number[]) => numbers.reduce((total, number) => total + number, 0);

const conditional: Maker<Writer> = (writer) => {
  const otherwise = writer.random.chance(0.4) ? ["ELSE", writer.nested()] : [];
  return [`IF ${writer.operands.condition()}`, writer.nested(), ...otherwise, "END-IF"];
};

const evaluate: Maker<Writer> = (writer) => {
  const { random, operands } = writer;
  const range = () => random.between(0, 3) + random.maybe(0.3, ` THRU ${random.between(3, 999)}`);
  const [subject, object] = random.pick([
    ["TRUE", () => operands.condition()],
    [random.pick(operands.ordinals).name, range],
    [operands.numberItem(), range],
    [operands.characters("sender").text, () => operands.textLiteral(2)],
  ]);
  const cases = random.several(1, 3, () => [`WHEN ${object()}`, writer.nested(2)]).flat();
  return [`EVALUATE ${subject}`, ...cases, "WHEN OTHER", writer.nested(1), "END-EVALUATE"];
};

/** The phrase that repeats a PERFORM, and the counter that it keeps from 1 to `times`. */
function repetition({ random, surroundings }: Writer, times: number) {
  if (random.chance(0.2)) return { phrase: `${times} TIMES` };
  const name = surroundings.counter();
  const phrase = random.weighted([
    [5, `VARYING ${name} FROM 1 BY 1 UNTIL ${name} > ${times}`],
    [1, `VARYING ${name} FROM 1 BY 2 UNTIL ${name} > ${times}`],
    [1, `VARYING ${name} FROM ${times} BY -1 UNTIL ${name} < 1`],
    [1, `WITH TEST AFTER VARYING ${name} FROM 1 BY 1 UNTIL ${name} >= ${times}`],
  ]);
  return { phrase, counter: { name, greatest: times } };
}

const loop: Maker<Writer> = (writer) => {
  const { random, operands, wild } = writer;
  const times = random.pick([2, 3, MIN_OCCURS, MIN_OCCURS, MIN_OCCURS + 1, 7, 12]);
  if (writer.repeats * times > MAX_COST / 10) return undefined;
  const { phrase, counter } = repetition(writer, times);
  if (counter) operands.ordinals.push(counter);
  writer.repeats *= times;
  writer.loops++;
  const body = writer.nested(5);
  if (counter && wild && random.chance(0.1)) {
    const skip = `${phrase.includes("BY -1") ? "SUBTRACT 1 FROM" : "ADD 1 TO"} ${counter.name}`;
    body.splice(random.between(0, body.length), 0, [`IF ${operands.condition()} ${skip} END-IF`]);
  }
  writer.loops--;
  writer.repeats /= times;
  if (counter) operands.ordinals.pop();
  return [`PERFORM ${phrase}`, body, "END-PERFORM"];
};

const perform: Maker<Writer> = (writer) => {
  const { random } = writer;
  const first = writer.later();
  if (first === undefined) return undefined;
  const last = random.chance(0.5) ? first : random.between(first, writer.costs.length - 1);
  const times = random.pick([1, 1, 3, 6]);
  if (!writer.affords(times * sum(writer.costs.slice(first, last + 1)))) return undefined;
  const range = paragraphName(first) + (last > first ? ` THRU ${paragraphName(last)}` : "");
  return [`PERFORM ${range}${times > 1 ? ` ${repetition(writer, times).phrase}` : ""}`];
};

const goTo: Maker<Writer> = (writer) => {
  const { random, operands } = writer;
  const earlier = paragraphName(random.between(0, writer.paragraph));
  if (writer.later() === undefined || random.chance(0.4)) {
    return [`IF BUDGET > 0 SUBTRACT 1 FROM BUDGET GO TO ${earlier} END-IF`];
  }
  const targets = random.several(1, 3, () => paragraphName(writer.later()));
  if (targets.length === 1) return [`IF ${operands.condition()} GO TO ${targets[0]} END-IF`];
  const choice = random.chance(0.7) ? random.pick(operands.ordinals).name : operands.integerItem();
  return [`GO TO ${targets.join(" ")} DEPENDING ON ${choice}`];
};

const exit: Maker<Writer> = ({ random, operands, loops }) => {
  const ways =
    loops > 0 ? ["EXIT PERFORM", "EXIT PERFORM CYCLE"] : ["EXIT PARAGRAPH", "EXIT PARAGRAPH", "GOBACK"];
  return [`IF ${operands.condition()} ${random.pick(ways)} END-IF`];
};

/** An item that a LINKAGE record of that shape may be laid over. */
function itemFor({ random, operands, wild }: Writer, wanted: Shape): Item | undefined {
  const mayDiffer = wild && random.chance(0.2);
  return operands.item(({ shape }) => shape === wanted || (mayDiffer && shape.size >= wanted.size));
}

const call: Maker<Writer> = (writer) => {
  const { random, operands, surroundings } = writer;
  const callee = random.pick(surroundings.callees);
  const items = callee?.parameters.map((shape) => itemFor(writer, shape));
  if (!items?.every(Boolean) || !writer.affords(callee.cost)) return undefined;
  const mode = () => (random.chance(0.15) ? "CONTENT" : "REFERENCE");
  const using = `USING ${items.map((item) => `BY ${mode()} ${operands.reference(item)}`).join(" ")} END-CALL`;
  if (random.chance(0.1)) return [`MOVE "${callee.name}" TO CALLED CALL CALLED ${using}`];
  return [
    `${random.maybe(writer.wild ? 0.03 : 0, `CANCEL "${callee.name}" `)}CALL "${callee.name}" ${using}`,
  ];
};

const moveWindow: Maker<Writer> = (writer) => {
  const { window } = writer.surroundings;
  const item = window && itemFor(writer, window.shape);
  return item && [`SET ADDRESS OF ${window.name} TO ADDRESS OF ${writer.operands.reference(item)}`];
};

const CONTROL_STATEMENTS: readonly (readonly [number, Maker<Writer>])[] = [
  [4, conditional],
  [1, evaluate],
  [4, loop],
  [3.5, perform],
  [1.5, goTo],
  [0.7, exit],
  [4, call],
  [0.7, moveWindow],
];
