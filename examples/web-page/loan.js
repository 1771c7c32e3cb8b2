import { compile, createRuntime } from "cbo";

const source = await (await fetch("loan.cbl")).text();
const runtime = await createRuntime(compile(source).bytecode);

const form = document.querySelector("form");
const output = document.querySelector("output");
const rows = document.querySelector("tbody");

async function update() {
  try {
    const { args } = await runtime.call("LOAN", { TERMS: Object.fromEntries(new FormData(form)) });
    output.textContent = `The monthly payment is ${args.SCHEDULE.PAYMENT}.`;
    rows.replaceChildren();
    args.SCHEDULE["LOAN-YEAR"].forEach(({ INTEREST, BALANCE }, index) => {
      const row = rows.insertRow();
      for (const value of [index + 1, INTEREST, BALANCE]) row.insertCell().textContent = value;
    });
  } catch (error) {
    output.textContent = error.message;
    rows.replaceChildren();
  }
}

form.addEventListener("input", update);
await update();
