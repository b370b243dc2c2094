import { expect, it } from "vitest";
import { formatTable } from "./table.js";

it("sets text to the left and numbers to the right", () => {
  const rows = [
    ["Label", "Words"],
    ["det", "7"],
  ];
  expect(formatTable(rows)).toBe("Label  Words\ndet        7");
});
