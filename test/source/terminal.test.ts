import { expect, test } from "vitest";
import { utf8Terminal } from "../../api/utf8-terminal.ts";

function shiftJisTerminal(...blocks) {
  const written = [];
  const terminal = utf8Terminal(
    { write: (bytes) => written.push(...bytes), read: () => blocks.shift() },
    "shift_jis",
  );
  const readAll = async () => {
    const block = await terminal.read();
    return block ? Buffer.from(block).toString("hex") + (await readAll()) : "";
  };
  return { terminal, written, readAll };
}

test("output becomes UTF-8, even when a character is split", () => {
  const { terminal, written } = shiftJisTerminal();
  terminal.write(Uint8Array.of(0x41, 0x82), "stdout");
  terminal.write(Uint8Array.of(0xa0), "stdout");
  expect(Buffer.from(written).toString()).toBe("Aあ");
});

test("input becomes the program's encoding, wherever it is split", async () => {
  const input = Buffer.from("あAい");
  for (let at = 1; at < input.length; at++) {
    expect(await shiftJisTerminal(input.subarray(0, at), input.subarray(at)).readAll()).toBe("82a04182a2");
  }
});

test("input that is in the program's encoding already is kept", async () => {
  expect(await shiftJisTerminal(Buffer.from("82a00a", "hex")).readAll()).toBe("82a00a");
});

test("a character that the encoding lacks is an error that names it", async () => {
  await expect(shiftJisTerminal(Buffer.from("한\n")).readAll()).rejects.toThrow(
    '"한" cannot be written in shift_jis',
  );
});
