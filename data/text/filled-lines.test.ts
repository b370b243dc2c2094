import fc from "fast-check";
import { expect, it } from "vitest";
import { filledLines } from "./filled-lines.js";

it("numbers lines as splitting at any line end would", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("a", " ", "\r", "\n") }), (text) => {
      const all = text.split(/\r\n?|\n/).map((line, i) => [line, i + 1]);
      expect([...filledLines(text)]).toEqual(all.filter(([line]) => line.includes("a")));
    }),
  );
});
