import type { Charset } from "./charset.ts";

/** The Latin-1 character of each byte, in hexadecimal. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  // USA, Canada
  cp037: `
    000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f
    80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a
    20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac
    2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22
    d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4
    b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7
    7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff
    5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f`,
  // Germany, Austria
  cp273: `
    000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f
    80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a
    20a0e27be0e1e3e5e7f1c42e3c282b2126e9eaebe8edeeefec7edc242a293b5e
    2d2fc25bc0c1c3c5c7d1f62c255f3e3ff8c9cacbc8cdcecfcc603a23a7273d22
    d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4
    b5df737475767778797aa1bfd0dddeaea2a3a5b7a940b6bcbdbeac7cafa8b4d7
    e4414243444546474849adf4a6f2f3f5fc4a4b4c4d4e4f505152b9fb7df9faff
    d6f7535455565758595ab2d45cd2d3d530313233343536373839b3db5dd9da9f`,
  // France
  cp297: `
    000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f
    80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a
    20a0e2e440e1e3e55cf1b02e3c282b21267beaeb7dedeeefecdfa7242a293b5e
    2d2fc2c4c0c1c3c5c7d1f92c255f3e3ff8c9cacbc8cdcecfccb53aa3e0273d22
    d8616263646566676869abbbf0fdfeb15b6a6b6c6d6e6f707172aabae6b8c6a4
    60a8737475767778797aa1bfd0dddeaea223a5b7a95db6bcbdbeac7caf7eb4d7
    e9414243444546474849adf4f6f2f3f5e84a4b4c4d4e4f505152b9fbfca6faff
    e7f7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f`,
  // international
  cp500: `
    000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f
    80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a
    20a0e2e4e0e1e3e5e7f15b2e3c282b2126e9eaebe8edeeefecdf5d242a293b5e
    2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22
    d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4
    b57e737475767778797aa1bfd0dddeaea2a3a5b7a9a7b6bcbdbeac7cafa8b4d7
    7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff
    5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f`,
  // z/OS Unix
  cp1047: `
    000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f
    80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a
    20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293b5e
    2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22
    d8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4
    b57e737475767778797aa1bfd05bdeaeaca3a5b7a9a7b6bcbdbedda8af5db4d7
    7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff
    5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f`,
};

export const EBCDIC_CODE_PAGES = Object.keys(CODE_PAGES);

const digitsInZone = (zone: number): Uint8Array =>
  Uint8Array.from({ length: 10 }, (_, digit) => zone | digit);

/** The EBCDIC code page with a name such as "cp037", "IBM-1047" or "ebcdic", which is 037. */
export function findCodePage(label: string): Charset | undefined {
  const number = /^ebcdic$/i.test(label) ? "37" : /^(?:cp|ibm)-?0*(\d+)$/i.exec(label)?.[1];
  const name = `cp${number?.padStart(3, "0")}`;
  const pairs = CODE_PAGES[name]?.match(/\w\w/g);
  if (!pairs) return undefined;
  const toLatin1 = Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
  return {
    name,
    family: "ebcdic",
    fromLatin1: toLatin1.map((_, character) => toLatin1.indexOf(character)),
    toLatin1,
    positiveDigits: digitsInZone(0xc0),
    negativeDigits: digitsInZone(0xd0),
  };
}
