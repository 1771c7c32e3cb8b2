// The build turns these files into their text.

declare module "*.cbl" {
  const text: string;
  export default text;
}

declare module "*.cpy" {
  const text: string;
  export default text;
}

declare module "*.dat" {
  const text: string;
  export default text;
}

declare module "*.css";
