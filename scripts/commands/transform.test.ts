import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";

const crossing = (text) => JSON.parse(stemma(["stats", "--json"], text).stdout).nonProjectiveArcs;

describe("stemma transform", () => {
  it("lifts crossing arcs, and lowers them again through a pipe", () => {
    const text = readFileSync(examplePath("test"), "utf8");
    const lifted = stemma(["transform", "projectivize"], text).stdout;
    expect([crossing(text) > 0, crossing(lifted)]).toEqual([true, 0]);
    expect(stemma(["transform", "deprojectivize"], lifted).stdout).toBe(text);
  });

  it("refuses an unknown name, and lists the known ones", () => {
    expect(stemma(["transform", "flatten"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("projectivize"),
    });
  });
});
