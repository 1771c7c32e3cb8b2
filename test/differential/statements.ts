// Random statements that work on data. Those that transfer control are in procedures.ts.

import { MIN_OCCURS } from "./data.ts";
import type { Operands } from "./operands.ts";
import type { Random } from "./random.ts";

/** Text, and the lists of statements that are nested in it. */
export type Statement = readonly (string | Statement[])[];

export interface Scene {
  readonly random: Random;
  /** It may do what the standard leaves undefined: overlap operands, overflow, use invalid digits. */
  readonly wild: boolean;
  readonly operands: Operands;
  /** Items that every statement leaves between 1 and MIN_OCCURS. */
  readonly cursors: readonly string[];
  nested(): Statement[];
}

/** Gives nothing if the program lacks the items for it. */
export type Maker<S = Scene> = (scene: S) => Statement | undefined;

const ROUNDINGS = [
  "NEAREST-EVEN",
  "AWAY-FROM-ZERO",
  "TOWARD-GREATER",
  "TOWARD-LESSER",
  "NEAREST-TOWARD-ZERO",
];

function receiver({ random, operands }: Scene): string {
  const mode = random.maybe(0.25, ` MODE ${random.pick(ROUNDINGS)}`);
  return operands.numberItem() + random.maybe(0.3, ` ROUNDED${mode}`);
}

function guarded(scene: Scene, text: string, phrase: string, probability: number): Statement {
  const { random } = scene;
  if (!random.chance(probability)) return [text];
  const otherwise = random.chance(0.3) ? [`NOT ON ${phrase}`, scene.nested()] : [];
  return [
    `${text} ON ${phrase}`,
    random.chance(0.6) ? [] : scene.nested(),
    ...otherwise,
    `END-${text.split(" ")[0]}`,
  ];
}

const arithmetic: Maker = (scene) => {
  const { random, operands, wild } = scene;
  const number = () => operands.number();
  const target = () => receiver(scene);
  const targets = () => random.several(1, wild && random.chance(0.2) ? 2 : 1, target).join(" ");
  // After a size error in the quotient GnuCOBOL stores the remainder, which the standard leaves unchanged.
  const division = (item = operands.numberItem()) =>
    wild
      ? `${number()} BY ${number()} GIVING ${target()}`
      : `${item} BY ${random.between(1, 99)} GIVING ${item}`;
  const text = random.weighted([
    [4, () => `ADD ${number()} TO ${targets()}`],
    [1, () => `ADD ${number()} ${number()} TO ${targets()}`],
    [1, () => `ADD ${number()} ${number()} GIVING ${target()} ${target()}`],
    [2, () => `SUBTRACT ${number()} FROM ${targets()}`],
    [1, () => `SUBTRACT ${number()} FROM ${number()} GIVING ${target()}`],
    [1, () => `MULTIPLY ${number()} BY ${targets()}`],
    [1, () => `MULTIPLY ${number()} BY ${number()} GIVING ${target()}`],
    [1, () => `DIVIDE ${number()} INTO ${targets()}`],
    [1, () => `DIVIDE ${number()} BY ${number()} GIVING ${target()}`],
    [1, () => `DIVIDE ${division()} REMAINDER ${operands.numberItem()}`],
    [7, () => `COMPUTE ${targets()} = ${operands.expression()}`],
  ])();
  return guarded(scene, text, "SIZE ERROR", wild ? 0.25 : 1);
};

/** Where all the digits of a negative value are lost, GnuCOBOL keeps the sign. Multiplying drops it. */
function numericMove({ wild }: Scene, value: string, target: string): string {
  return `MOVE ${value} TO ${target}${wild ? "" : ` MULTIPLY 1 BY ${target}`}`;
}

const moveNumber: Maker = (scene) => {
  const { random, operands, wild } = scene;
  const target = operands.item(({ shape }) => shape.kind === "number");
  const source = operands.item(
    ({ shape, area }) => shape.kind === "number" && (wild || area !== target.area),
  );
  const value = source && random.chance(0.7) ? operands.reference(source) : operands.literal();
  return [numericMove(scene, value, operands.reference(target))];
};

const edit: Maker = (scene) => {
  const { random, operands } = scene;
  const item = operands.item(({ shape }) => shape.kind === "edited");
  if (!item) return undefined;
  const edited = operands.reference(item);
  const back = random.maybe(0.3, ` ${numericMove(scene, edited, operands.numberItem())}`);
  return [`MOVE ${operands.number()} TO ${edited}${back}`];
};

const moveText: Maker = ({ random, operands }) => {
  const target = operands.characters("receiver");
  const source = random.weighted([
    [6, () => operands.text([target])],
    [1, () => random.pick(["SPACES", "ZEROS", "LOW-VALUES", 'ALL "12"'])],
    [1, () => operands.integerItem()],
  ])();
  return [`MOVE ${source} TO ${target.text}`];
};

const moveTextToNumber: Maker = ({ operands, wild }) =>
  wild ? [`MOVE ${operands.characters("sender").text} TO ${operands.numberItem()}`] : undefined;

const moveGroup: Maker = ({ operands, wild }) => {
  const target = operands.item(({ shape }) => shape.kind === "group");
  const source =
    target && operands.item(({ shape, area }) => wild || (shape === target.shape && area !== target.area));
  return source && [`MOVE ${operands.reference(source)} TO ${operands.reference(target)}`];
};

const initialize: Maker = ({ operands }) => [`INITIALIZE ${operands.reference(operands.item(() => true))}`];

const inspect: Maker = ({ random, operands, wild }) => {
  const subject = operands.characters("receiver").text;
  const one = () => operands.textLiteral(1);
  const bound = random.maybe(0.3, ` ${random.pick(["BEFORE", "AFTER"])} INITIAL ${operands.textLiteral(2)}`);
  const sought = random.pick(["CHARACTERS", `ALL ${one()}`, `LEADING ${one()}`]);
  const tally = wild ? operands.integerItem() : "COUNTED";
  const action = random.pick([
    `TALLYING ${tally} FOR ${sought}`,
    `REPLACING ${sought} BY ${one()}`,
    `CONVERTING "Aa0," TO "${random.characters("BZ19 ", 4)}"`,
  ]);
  return [`INSPECT ${subject} ${action}${bound}`];
};

/** Gives the statement that sets a pointer, and the phrase that uses it. */
function pointer({ random, operands, wild }: Scene): [Statement, string] {
  if (random.chance(0.4)) return [[], ""];
  const name = wild ? operands.integerItem() : "PLACE";
  return [random.chance(0.8) ? [`MOVE ${random.between(1, 3)} TO ${name}`] : [], ` POINTER ${name}`];
}

const wholeText = ({ operands }: Scene) => {
  const item = operands.item(({ shape }) => shape.kind === "text" && !shape.clauses.endsWith("JUSTIFIED"));
  return item && { text: operands.reference(item), area: item.area };
};

const string: Maker = (scene) => {
  const { random, operands } = scene;
  const target = wholeText(scene);
  if (!target) return undefined;
  const delimiter = () => random.pick(["SIZE", "SPACE", operands.textLiteral(2)]);
  const sources = random.several(1, 3, () => `${operands.text([target])} DELIMITED BY ${delimiter()}`);
  const [before, phrase] = pointer(scene);
  return [
    ...before,
    ...guarded(scene, `STRING ${sources.join(" ")} INTO ${target.text}${phrase}`, "OVERFLOW", 0.3),
  ];
};

const unstring: Maker = (scene) => {
  const { random, operands, wild } = scene;
  const source = wholeText(scene);
  const isApart = ({ shape, area }) =>
    wild ? shape.kind === "text" : shape.kind === "text" && area !== source.area;
  if (!source || !operands.item(isApart)) return undefined;
  const count = () => random.maybe(0.3, ` COUNT IN ${wild ? operands.integerItem() : "COUNTED"}`);
  const targets = random.several(1, 3, () => operands.reference(operands.item(isApart)) + count());
  const delimiters = random.several(1, 2, () => random.maybe(0.4, "ALL ") + operands.textLiteral(1));
  const [before, phrase] = pointer(scene);
  const text = `UNSTRING ${source.text} DELIMITED BY ${delimiters.join(" OR ")} INTO ${targets.join(" ")}${phrase}`;
  return [...before, ...guarded(scene, text, "OVERFLOW", 0.3)];
};

const advanceCursor: Maker = ({ random, operands, cursors }) => {
  const name = random.pick(cursors);
  if (random.chance(0.3))
    return [`COMPUTE ${name} = FUNCTION MOD (${operands.integerItem()}, ${MIN_OCCURS}) + 1`];
  return [`ADD 1 TO ${name} IF ${name} > ${MIN_OCCURS} MOVE 1 TO ${name} END-IF`];
};

/** Every program has the table LISTED, whose length is its first cursor. */
const useList: Maker = (scene) => {
  const { random, operands, cursors } = scene;
  const sought = `LISTED (AT-HAND) ${random.pick(["=", "<", ">"])} ${operands.number()}`;
  const search = () => [
    "SET AT-HAND TO 1 SEARCH LISTED AT END",
    scene.nested(),
    `WHEN ${sought} SET ${cursors[1]} TO AT-HAND ${numericMove(scene, "LISTED (AT-HAND)", operands.numberItem())}`,
    scene.nested(),
    "END-SEARCH",
  ];
  return random.weighted([
    [2, search],
    [2, () => [numericMove(scene, operands.number(), `LISTED (${cursors[0]})`)]],
    [1, () => [`MOVE LIST TO ${operands.characters("receiver").text}`]],
  ])();
};

const display: Maker = ({ random, operands, wild }) => {
  const item = operands.item(({ shape }) => wild || shape.usage !== "COMP-5");
  return [`DISPLAY ${random.chance(0.7) ? operands.reference(item) : operands.text()}`];
};

export const DATA_STATEMENTS: readonly (readonly [number, Maker])[] = [
  [14, arithmetic],
  [5, moveNumber],
  [1.5, edit],
  [4, moveText],
  [0.7, moveTextToNumber],
  [1, moveGroup],
  [0.5, initialize],
  [1, inspect],
  [1, string],
  [1, unstring],
  [1.5, useList],
  [2, advanceCursor],
  [2, display],
];
