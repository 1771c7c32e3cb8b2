export { readRecord } from "./read";
export { writeRecord } from "./write";
