/** The readers here follow docs/export.md, and share no code with Stemma. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InferenceSession, Tensor } from "onnxruntime-node";
import { describe, expect, it } from "vitest";
import { chuLiuEdmonds } from "../../../data/tree/chu-liu-edmonds.js";
import { scratchFolder, stemma } from "../../../testing/command-line.js";
import { examples, SMALL_NETWORK } from "../../../testing/examples.js";
import { train } from "../training/train.js";
import { exportModel } from "./export-model.js";

const [sentences, test] = ["train", "test"].map(examples);
const folder = scratchFolder();
const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const foldWord = (text) => text.toLowerCase().replace(/\d/g, "0");

function bestTree(size, score) {
  const values = Float64Array.from({ length: size * size }, (_, i) => {
    const [dependent, head] = [Math.floor(i / size), i % size];
    return dependent === 0 || dependent === head ? -Infinity : score(dependent, head);
  });
  return [...chuLiuEdmonds({ size, values })].slice(1);
}

function valuesOf(template, { form, lemma, upos, xpos, feats }) {
  const [, side, length] = /(prefix|suffix)\[(\d)\]/.exec(template) ?? [];
  if (side) return [side === "prefix" ? foldWord(form).slice(0, length) : foldWord(form).slice(-length)];
  const shape = form
    .replace(/[a-z]/g, "x")
    .replace(/[A-Z]/g, "X")
    .replace(/\d/g, "0")
    .replace(/(.)\1+/g, "$1");
  const cells = { form: foldWord(form), lemma: foldWord(lemma), upos, xpos, shape: shape.slice(0, 4) };
  return template === "feature" ? feats.split("|") : [cells[template]];
}

describe("an exported network", () => {
  it("gives the model's own trees, in one padded batch", async () => {
    const model = await train(sentences, { ...SMALL_NETWORK, epochs: 5 });
    const out = join(folder, "neural");
    await exportModel(model, out);
    const [{ graph, vocabularies, labels, inputs, outputs }] = readJson(out, "model.json").parsers;
    const session = await InferenceSession.create(join(out, graph));
    const declared = (ports) => ports.map(({ name, type, shape }) => ({ name, type, shape }));
    expect([inputs, outputs]).toEqual([session.inputMetadata, session.outputMetadata].map(declared));

    const [nodes, slots] = [30, 11];
    const padded = (list, length, filler) => Array.from({ length }, (_, i) => list[i] ?? filler);
    const feeds = {
      lengths: new Tensor(
        "int32",
        test.map(({ words }) => words.length + 1),
        [test.length],
      ),
    };
    for (const [name, { templates, root, ids }] of Object.entries(readJson(out, vocabularies))) {
      const idsOf = (word) =>
        templates.flatMap((t) => valuesOf(t, word).flatMap((value) => ids[`${t}=${value}`] ?? []));
      const rows = test.flatMap(({ words }) => padded([[root], ...words.map(idsOf)], nodes, []));
      feeds[name] = new Tensor(
        "int32",
        rows.flatMap((row) => padded(row, slots, 0)),
        [test.length, nodes, slots],
      );
    }
    const { arc_scores: arcs, label_queries: queries, label_keys: keys } = await session.run(feeds);
    const width = keys.dims[2];

    test.forEach((sentence, s) => {
      const heads = bestTree(sentence.words.length + 1, (d, h) => arcs.data[(s * nodes + d) * nodes + h]);
      const found = heads.map((head, i) => {
        const key = keys.data.subarray((s * nodes + head) * width).subarray(0, width);
        const first = (label) => ((s * nodes + i + 1) * labels.names.length + label) * width;
        const score = (label) =>
          key.reduce((sum, value, k) => sum + value * queries.data[first(label) + k], 0);
        return [
          head,
          labels.names[(head === 0 ? labels.root : labels.inner).toSorted((a, b) => score(b) - score(a))[0]],
        ];
      });
      expect(found).toEqual(
        model.parse(sentence, { guidelines: false }).words.map(({ head, deprel }) => [head, deprel]),
      );
    });
  });
});

describe("an exported linear parser", () => {
  const fold = (x) => x ^ (x >>> 16);
  function H(text) {
    const fnv = text
      .split("")
      .reduce((hash, unit) => Math.imul(hash ^ unit.charCodeAt(0), 16777619), 2166136261);
    const mixed = Math.imul(fold(fnv), 0x85ebca6b);
    return fold(Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35));
  }

  it("gives the model's own heads", async () => {
    const [features, out] = [join(folder, "few.features"), join(folder, "linear")];
    writeFileSync(
      features,
      "[arc]\na: h.upos + d.upos + distance[0,2,4](h,d)\nb: h.form + d.upos + direction(h,d)\n",
    );
    const model = await train(sentences, { parser: "graph", features });
    await exportModel(model, out);
    const [{ templates, weights, tables }] = readJson(out, "model.json").parsers;
    const file = readFileSync(join(out, weights));
    const start = 8 + Number(file.readBigUInt64LE());
    const { arc, label } = JSON.parse(file.toString("utf8", 8, start));
    expect([arc.dtype, start + label.data_offsets[1]]).toEqual(["I8", file.length]);
    const lines = /\[arc\]\n(.*?)\n\n/s.exec(readFileSync(join(out, templates), "utf8"))[1].split("\n");

    for (const sentence of test) {
      const heads = bestTree(sentence.words.length + 1, (d, h) => {
        function atomValue(atom) {
          if (atom.startsWith("distance"))
            return [0, 2, 4].filter((bound) => Math.abs(h - d) >= bound).length;
          if (atom.startsWith("direction")) return fold(Math.sign(d - h));
          const word = sentence.words[{ d, h }[atom[0]] - 1];
          return H(word ? valuesOf(atom.slice(2), word)[0] : "<root>");
        }
        const windows = lines.map((line) => {
          const atoms = line.split(": ")[1].split(" + ");
          const text = atoms.toSorted().join("+");
          const sum = atoms.reduce(
            (sum, atom) => sum + Math.imul(atomValue(atom), H(atom) | 1),
            H(`seed ${text}`),
          );
          const hash = fold(Math.imul(sum, H(`template ${text}`) | 1));
          return start + arc.data_offsets[0] + (hash & (tables.arc.size - 1));
        });
        const [r, b] = [Number(h < d), [2, 3, 4, 6, 10].filter((bound) => Math.abs(h - d) >= bound).length];
        return [0, 1 + r, h === 0 ? 15 : 3 + 6 * r + b]
          .map((c) => windows.reduce((sum, window) => sum + file.readInt8(window + c), 0))
          .reduce((score, sum) => score + Math.fround(sum * Math.fround(tables.arc.scale)), 0);
      });
      expect(heads).toEqual(model.parse(sentence, { guidelines: false }).words.map(({ head }) => head));
    }
  });
});

describe("stemma export", () => {
  const output = join(folder, "best.stemma");

  it("writes every part of a model, and lists the files", async () => {
    await train(sentences.slice(0, 20), { preset: "best", tagger: true, epochs: 1, output });
    const { stdout } = stemma(["export", output, "-o", join(folder, "new", "folder")]);
    const linear = (name) => [`${name}.features`, `${name}.safetensors`];
    expect(
      stdout
        .trim()
        .split("\n")
        .map((path) => basename(path)),
    ).toEqual([
      "export.md",
      ...[0, 1, 2, 3].flatMap((i) => linear(`parser-${i}`)),
      ...["parser.onnx", "vocabularies.json", ...linear("tagger"), "lexicon.json", "words.tsv", "model.json"],
    ]);
    expect(stemma(["export", output, "-o", output])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("name a folder"),
    });
  });
});
