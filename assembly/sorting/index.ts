export { sortBlock } from "./block";
export { mergeRuns } from "./merge";
export { releaseRecord, returnRecord } from "./transfer";
