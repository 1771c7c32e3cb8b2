export { loadBinary, storeBinary } from "./binary";
export { divideRounded, fit, fits } from "./integers";
export { loadPacked, storePacked } from "./packed";
export { loadZoned, storeZoned } from "./zoned";
