// JSON GENERATE, XML GENERATE and JSON PARSE. The exception codes and statuses are those of IBM's COBOL.

import type { Library, RunContext } from "../../vm/host.ts";
import { generationServices } from "./generation.ts";
import { type DetailConsole, parsingServices } from "./parsing.ts";
import { Texts } from "./texts.ts";

export function createMarkup(context: RunContext, console: DetailConsole): Library {
  const texts = new Texts({ charset: context.charset, encoding: context.options.encoding });
  return { services: { ...generationServices(texts), ...parsingServices(texts, console) } };
}
