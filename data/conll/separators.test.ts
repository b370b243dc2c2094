import fc from "fast-check";
import { expect, it } from "vitest";
import { findSeparators } from "./separators.js";

it("finds what a plain loop does", () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 9, 10, 11, 127, 128, 137, 138, 255));
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 150, size: "max" }), (bytes) => {
      const places = new Int32Array(bytes.length);
      const count = findSeparators(new DataView(Uint8Array.from(bytes).buffer), places);
      expect([...places.subarray(0, count)]).toEqual([...bytes.keys()].filter((i) => bytes[i] <= 10));
    }),
  );
});
