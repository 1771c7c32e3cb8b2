// A `.cbo` without symbols is meant to travel, so its body is deflated. One with symbols loads at once.

import { Inflate } from "pako/browser/inflate";
import { malformed } from "./bytes.ts";

/** The most that a body may inflate to: several times what the compiler's limits let it write. */
const LARGEST_BODY = 256 * 1024 * 1024;

/**
 * Text that many modules hold: the descriptions of files, the declarations of services, build options, and
 * parts of editing patterns. It is part of the format, so it changes only with the version.
 */
const DICTIONARY = [
  '"organization":"relative","organization":"indexed","access":"random","access":"dynamic","optional":true,',
  '"keys":[{"offset":0,"length":8,"format":4161,"descending":false},{"offset":"descending":true}]}',
  '"duplicates":false}],"duplicates":true},"parts":[{"offset":0,"length":',
  '{"version":1,"name":"REPORT-FILE","organization":"lineSequential","access":"sequential","minimumLength":0,',
  '"maximumLength":.txt"}',
  '{"version":1,"name":"-FILE","organization":"sequential","access":"sequential","minimumLength":80,',
  '"maximumLength":80,"assignment":".dat"}',
  "\x0aintrinsics\x06system\x06accept",
  "\x04sort\x05begin\x04sort\x07release\x04sort\x08endInput\x04sort\x06return\x04sort\x03end",
  "\x05files\x04open\x05files\x04fail\x05files\x05write\x05files\x05close\x05files\x08readNext",
  "\x05files\x04read\x05files\x07rewrite\x05files\x05start\x05files\x06delete\x05files\x06cancel",
  "\x06system\x06gather\x01\x01\x00\x06system\x07display\x02\x00\x00\x01\x00",
  "\x0f\0\x0e\0\x0d\0\x0c\0\x0b\0\x0a\0\x09\0\x08\0\x07\0\x06\0\x05\0\x04\0\x03\0\x02\0\x01\0",
  "\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f",
  "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f000,000,000.00CR 0000000000000000.00-        0.00",
  "\x050.1.0\x03gnu\x05ascii\x05utf-8\x00\x08\x01",
].join("");

export const dictionary = (): Uint8Array => new TextEncoder().encode(DICTIONARY);

export function expand(compressed: Uint8Array): Uint8Array {
  const inflater = new Inflate({ raw: true, dictionary: dictionary() });
  const keep = inflater.onData.bind(inflater);
  let size = 0;
  inflater.onData = (chunk) => {
    size += chunk.length;
    if (size > LARGEST_BODY) throw malformed(`it inflates to more than ${LARGEST_BODY >> 20} MiB`);
    keep(chunk);
  };
  inflater.push(compressed, true);
  if (inflater.err || !inflater.ended) throw malformed("it cannot be inflated");
  return inflater.result;
}
