import { expect, it } from "vitest";
import { clusterFinder } from "./word-clusters.js";

it.each([
  ["as it is written", "Bill", "1"],
  ["composed", "E\u0301lise", "1"],
  ["in lower case, if it is not listed", "BILL", "2"],
  ["composed and in lower case", "E\u0301te\u0301", "3"],
  ["nowhere", "gnu", "_"],
])("a form's cluster is found %s", (_, form, cluster) => {
  const clusters = new Map(Object.entries({ Bill: "1", Élise: "1", bill: "2", élise: "2", été: "3" }));
  expect(clusterFinder(clusters)(form)).toBe(cluster);
});
