export { enterProgram, isCalled, leaveProgram } from "./frames";
export { run } from "./run";
