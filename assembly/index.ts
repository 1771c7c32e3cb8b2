export * from "./integers";
export * from "./interpreter";
export * from "./kernels";
