export * from "./kernels";
