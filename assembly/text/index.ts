export * from "./compare";
export * from "./move";
