/** Runs a feature program: as generated JavaScript, or by interpreting it where a page forbids generated code. */

import { type EncodedWords, slotOf } from "../words/word-encoder.js";
import { MAX_LISTED } from "./operations.js";
import { FIELDS, field } from "./partial-tree.js";
import type { AtomInstruction, NodeInstruction, Program, TemplateInstruction } from "./program.js";

/** Writes the hashes of the features to `out`, and returns how many there are. */
export type Extractor = (
  words: EncodedWords,
  tree: Int32Array,
  anchors: Int32Array,
  out: Int32Array,
) => number;

/** Mixes the high bits into the low ones, since multiplication carries bits only upward. */
function fold(bits: number): number {
  return bits ^ (bits >>> 16);
}

/** The reference implementation, which is slow and follows the program directly. */
export function interpret(program: Program): Extractor {
  const listed = new Int32Array(MAX_LISTED);
  return (words, tree, anchors, out) => {
    const nodes: number[] = [];
    for (const node of program.nodes) {
      if ("anchor" in node) nodes.push(anchors[node.anchor]);
      else if (typeof node.step === "number") nodes.push(field(tree, nodes[node.from], node.step));
      else nodes.push(node.step(tree, nodes[node.from], words.size));
    }
    const atoms = program.atoms.map(({ a, b, slot, multiplier, measure, bins }) => {
      if (measure === undefined) return Math.imul(slotOf(words, nodes[a], slot), multiplier);
      const value =
        typeof measure === "number"
          ? field(tree, nodes[a], measure)
          : measure(words, tree, nodes[a], nodes[b], slot);
      return Math.imul(bins ? bins[Math.min(value + 1, bins.length - 1)] : fold(value), multiplier);
    });
    let count = 0;
    for (const template of program.templates) {
      const sum = template.atoms.reduce((total, atom) => (total + atoms[atom]) | 0, template.seed);
      if (!template.listed) {
        out[count++] = fold(Math.imul(sum, template.multiplier));
        continue;
      }
      const { a, b, slot, multiplier, list } = template.listed;
      const length = list(words, nodes[a], nodes[b], slot, listed);
      for (let i = 0; i < length; i++) {
        out[count++] = fold(Math.imul(sum + Math.imul(listed[i], multiplier), template.multiplier));
      }
    }
    return count;
  };
}

/**
 * Generates straight-line code. Its source has only fixed text and integers, so no name from a file or a model reaches
 * it.
 */
export function compile(program: Program, stride: number): Extractor {
  const constants: unknown[] = [];
  const constant = (value: unknown): string =>
    `c${constants.includes(value) ? constants.indexOf(value) : constants.push(value) - 1}`;

  // Written out, since the compiler inlines only so many calls into one function.
  const fieldSource = (node: number, offset: number): string =>
    `tree[(imul(node${node}, ${FIELDS}) + ${FIELDS + offset}) | 0]`;

  function nodeSource(node: NodeInstruction): string {
    if ("anchor" in node) return `anchors[${node.anchor}]`;
    if (typeof node.step === "number") return fieldSource(node.from, node.step);
    return `${constant(node.step)}(tree, node${node.from}, size)`;
  }

  function atomSource({ a, b, slot, multiplier, measure, bins }: AtomInstruction): string {
    if (measure === undefined) return `imul(values[(row${a} + ${slot}) | 0], ${multiplier})`;
    const call =
      typeof measure === "number"
        ? fieldSource(a, measure)
        : `${constant(measure)}(words, tree, node${a}, node${b}, ${slot})`;
    if (bins) return `imul(${constant(bins)}[Math.min(${call} + 1, ${bins.length - 1})], ${multiplier})`;
    return `imul((bits = ${call}) ^ (bits >>> 16), ${multiplier})`;
  }

  function templateSource({ atoms, seed, multiplier, listed }: TemplateInstruction): string {
    const sum = [seed, ...atoms.map((atom) => `atom${atom}`)].join(" + ");
    const emit = (total: string): string =>
      `bits = imul(${total}, ${multiplier}); out[count++] = bits ^ (bits >>> 16);`;
    if (!listed) return emit(sum);
    const call = `${constant(listed.list)}(words, node${listed.a}, node${listed.b}, ${listed.slot}, listed)`;
    const each = emit(`${sum} + imul(listed[i], ${listed.multiplier})`);
    return `for (let i = 0, length = ${call}; i < length; i++) { ${each} }`;
  }

  const body = [
    ...program.nodes.map(
      (node, i) => `const node${i} = ${nodeSource(node)}, row${i} = imul(node${i} + 1, ${stride});`,
    ),
    ...program.atoms.map((atom, i) => `const atom${i} = ${atomSource(atom)};`),
    ...program.templates.map(templateSource),
  ];
  const source = `
    const [${constants.map((_, i) => `c${i}`).join(", ")}] = constants;
    const { imul } = Math, listed = new Int32Array(${MAX_LISTED});
    return function extract(words, tree, anchors, out) {
      const { values, size } = words;
      let count = 0, bits = 0;
      ${body.join("\n")}
      return count;
    };`;
  return new Function("constants", source)(constants);
}

export function createExtractor(program: Program, stride: number): Extractor {
  try {
    return compile(program, stride);
  } catch (error) {
    if (error instanceof EvalError) return interpret(program);
    throw error;
  }
}
