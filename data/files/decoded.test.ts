import { isUtf8 } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { decodedText } from "./decoded.js";

const path = join(scratchFolder(), "text.txt");
const SEQUENCES = [
  [0x0a],
  [0x61],
  [0xc3, 0xa9],
  [0xef, 0xbf, 0xbd],
  [0xef, 0xbf, 0xbd],
  [0xef, 0xbf],
  [0xe9],
];

it("names the first line that is not UTF-8, wherever a piece ends, and lets a written U+FFFD pass", () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 2 ** 13 - 8, max: 2 ** 13 }),
      fc.array(fc.constantFrom(...SEQUENCES), { maxLength: 6 }),
      async (padding, ending) => {
        const bytes = Buffer.concat([Buffer.alloc(padding, "a"), Buffer.from(ending.flat())]);
        writeFileSync(path, bytes);
        const lines = bytes.toString("latin1").split("\n");
        const broken = lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
        const warned = [];
        const onWarning = (message) => warned.push(Number(/:(\d+): /.exec(message)[1]));
        let text = "";
        for await (const piece of decodedText(path, { onInvalid() {}, onWarning })) text += piece;
        expect([text, warned]).toEqual([bytes.toString(), broken < 0 ? [] : [broken + 1]]);
      },
    ),
    { numRuns: 300, seed: 1 },
  ));
