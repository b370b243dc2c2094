import fc from "fast-check";
import { expect, it } from "vitest";
import { plainSeparatorFinder, simdSeparatorFinder } from "./separators.js";

it.each([plainSeparatorFinder, simdSeparatorFinder])(
  "%o finds the bytes up to a line feed, in one text after another",
  (create) => {
    const find = create(150);
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 9, 10, 11, 127, 128, 137, 138, 255));
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 150, size: "max" }), (bytes) => {
        expect([...find(Uint8Array.from(bytes))]).toEqual([
          -1,
          ...[...bytes.keys()].filter((i) => bytes[i] <= 10),
        ]);
      }),
      { examples: [[new Array(150).fill(9)]] },
    );
  },
);
