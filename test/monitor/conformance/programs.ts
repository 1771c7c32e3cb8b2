// Makes programs of the suite's fragments. A client shows the outcome of each step as a line.

import fs from "node:fs";
import { compile } from "../../../api/index.ts";

/** Each case runs in one of two domains: a roomy one, or one with tight limits. */
export type Profile = "roomy" | "tight";

export interface Case {
  readonly name: string;
  /** Statements. A comment that starts with "=" is the next line of output. */
  readonly client: string;
  readonly profile?: Profile;
}

export interface Service {
  /** Statements that follow TPSVCSTART, unless the service is `bare`. */
  readonly code: string;
  readonly bare?: boolean;
  readonly traits?: { conversational?: boolean; transactional?: boolean; types?: string[] };
  /** It is in a second server, and so in another process. */
  readonly far?: boolean;
}

export interface Chapter {
  readonly services: Record<string, Service>;
  readonly cases: Case[];
}

const copybooks = Object.fromEntries(
  ["DATA", "STEPS"].map((name) => [name, fs.readFileSync(new URL(`${name}.cpy`, import.meta.url), "utf8")]),
);

export const expectedLines = ({ client }: Case) =>
  [...client.matchAll(/\*> = (.*)/g)].map((match) => match[1].trim());

/** Both copybooks are in fixed format, which lasts to their end. */
const program = (name: string, procedure: string) =>
  `IDENTIFICATION DIVISION.\nPROGRAM-ID. ${name}.\nCOPY DATA.\nPROCEDURE DIVISION.\nMAIN SECTION.\n${procedure}\nCOPY STEPS.\nEND PROGRAM ${name}.\n`;

const build = (source: string) => compile(`>>SOURCE FREE\n${source}`, { copybooks }).bytecode;

/** One program with all the cases. Its argument says which to run. */
export function clientOf(cases: Case[]) {
  const labels = cases.map((_, index) => `CASE-${index + 1}`);
  return build(
    program(
      "CLIENT",
      `ACCEPT CASE-NUMBER FROM COMMAND-LINE
       GO TO ${labels.join("\n")} DEPENDING ON CASE-NUMBER.
       ${cases.map(({ client }, index) => `${labels[index]}.\n${client}\nSTOP RUN.`).join("\n")}
       END-STEP. DISPLAY FUNCTION TRIM(TRAIL) PERFORM CLEAR-TRAIL.`,
    ),
  );
}

export function serverOf(services: [string, Service][]) {
  const programs = services.map(([name, { code, bare }]) =>
    program(
      name,
      `SET OWN-TYPES QUIET TO FALSE
       MOVE SPACES TO DATA-REC MOVE LOW-VALUES TO TPSVCDEF-REC TPSVCRET-REC
       ${bare ? "" : "PERFORM DO-SVCSTART"} PERFORM CLEAR-TRAIL
       ${code}
       .
       REPLY. PERFORM PREPARE COPY TPRETURN.
       REPLY-TRAIL. MOVE TRAIL TO DATA-REC GO TO REPLY.
       END-STEP. EXIT.`,
    ),
  );
  return build(programs.join(""));
}
