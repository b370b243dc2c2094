import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyTree } from "../../testing/random-trees.js";
import { projectArcs, projectDirectly } from "./multigraph.js";

/** Algorithm 5.1, word for word, over the complete bipartite graph. */
function byTheBook({ heads, labels }, length, sets) {
  const w = (u, v) =>
    u === 0 && v === 0
      ? 1
      : sets.filter((links) => links.some(([i, j]) => i === u - 1 && j === v - 1)).length;
  const frequencies = new Map();
  for (let u = 1; u <= heads.length; u++) {
    for (let v = 1; v <= length; v++) {
      for (let governor = 0; governor <= length; governor++) {
        const key = [governor, v, w(u, v), w(heads[u - 1], governor), labels[u - 1]].join();
        if (governor !== v && w(u, v) + w(heads[u - 1], governor) > 0)
          frequencies.set(key, (frequencies.get(key) ?? 0) + 1);
      }
    }
  }
  return [...frequencies].map((entry) => entry.join()).sort();
}

describe("projection into a multi-digraph", () => {
  it("gives the arcs of the thesis's algorithm", () => {
    const links = fc.uniqueArray(fc.tuple(fc.nat(5), fc.nat(3)), { selector: String, maxLength: 6 });
    fc.assert(
      fc.property(anyTree(6), fc.tuple(links, links, links), (tree, drawn) => {
        const heads = [...tree].slice(1);
        const [source, sets] = [
          { heads, labels: heads.map((_, i) => "ab"[i % 2]) },
          drawn.map((set) => set.filter(([i]) => i < heads.length)),
        ];
        const arcs = projectArcs(source, 4, sets).flatMap((arcs, i) =>
          arcs.map(({ head, dependentLink, governorLink, label, frequency }) =>
            [head, i + 1, dependentLink, governorLink, label, frequency].join(),
          ),
        );
        expect(arcs.sort()).toEqual(byTheBook(source, 4, sets));
      }),
    );
  });

  it("weights the arcs of Figure 5.7: in → car gives w → samochodzie (2, 3, OBJ, 1)", () => {
    const [both, one] = [
      [
        [0, 1],
        [1, 2],
      ],
      [[0, 1]],
    ];
    const [jest, , samochodzie] = projectArcs({ heads: [0, 1], labels: ["PRED", "OBJ"] }, 3, [
      both,
      both,
      one,
    ]);
    expect(samochodzie).toContainEqual({
      head: 2,
      label: "OBJ",
      dependentLink: 2,
      governorLink: 3,
      frequency: 1,
      weight: 17,
    });
    expect(jest).toContainEqual({
      head: 2,
      label: "OBJ",
      dependentLink: 0,
      governorLink: 3,
      frequency: 1,
      weight: 3,
    });
  });
});

describe("direct projection", () => {
  it("copies only the arcs between words that are linked one to one", () => {
    const source = { heads: [2, 0, 2, 3], labels: ["nsubj", "root", "obj", "amod"] };
    const links = [
      [0, 1],
      [1, 0],
      [2, 2],
      [2, 3],
      [3, 4],
    ];
    expect(projectDirectly(source, 5, links)).toEqual({
      heads: [0, 1, null, null, null],
      labels: ["root", "nsubj", "_", "_", "_"],
    });
  });
});
