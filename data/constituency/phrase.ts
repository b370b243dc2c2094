/** A phrase-structure tree, whichever format it came in. Its phrases may be discontinuous. */
import type { Place, Word } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { overLimit } from "../markup/limits.js";

export type Leaf = Partial<Omit<Word, "id" | "head">> & { form: string };

export interface Phrase {
  /** The phrase's category, or a word's tag. */
  category: string;
  /** Penn's function tags, or the label of the edge above. */
  functions: string[];
  /** Whether the treebank marks this phrase as a head of its parent. */
  isMarked: boolean;
  children: Phrase[];
  /** The word's position in the sentence, from 0. Set only on leaves. */
  word?: number;
}

export interface PhraseTree {
  id?: string;
  words: Leaf[];
  /** The phrases without a parent. There are several if parts are unattached, as punctuation is in TIGER. */
  tops: Phrase[];
  /** Whether `functions` are edge labels, which make good labels for arcs too. */
  hasEdgeLabels: boolean;
  place: Place;
}

/** Builds a tree for the formats that name each node's parent or children by an id. */
export class PhraseGraph {
  private readonly nodes = new Map<string, Phrase>();
  private readonly edges: {
    parent: string;
    child: string;
    functions: string[];
    isMarked: boolean;
    place: Place;
  }[] = [];

  addNode(id: string, category: string, word: number | undefined, place: Place): void {
    if (this.nodes.has(id)) throw InputError.at(place, `two nodes have the id ${id}; rename one`);
    this.nodes.set(id, { category, functions: [], isMarked: false, children: [], word });
  }

  /** `HD` marks a head in NEGRA and TIGER, and `hd` in Alpino. */
  addEdge(
    parent: string,
    child: string,
    label: string | undefined,
    place: Place,
    isMarked = label?.toUpperCase() === "HD",
  ): void {
    this.edges.push({
      parent,
      child,
      functions: label && !/^-+$/.test(label) ? [label] : [],
      isMarked,
      place,
    });
  }

  tops(place: Place): Phrase[] {
    const tops = new Set(this.nodes.values());
    for (const edge of this.edges) {
      const [parent, child] = [edge.parent, edge.child].map((id) => {
        const node = this.nodes.get(id);
        if (!node) throw InputError.at(edge.place, `the sentence has no node ${id}`);
        return node;
      });
      if (parent.word !== undefined)
        throw InputError.at(edge.place, `the node ${edge.parent} is a word, and cannot be a parent`);
      if (!tops.delete(child))
        throw InputError.at(edge.place, `the node ${edge.child} has two parents; make one a secondary edge`);
      parent.children.push(Object.assign(child, { functions: edge.functions, isMarked: edge.isMarked }));
    }
    let reached = 0;
    for (
      let [level, depth] = [[...tops], 0];
      level.length > 0;
      level = level.flatMap(({ children }) => children)
    ) {
      const error = overLimit({ depth: ++depth }, place);
      if (error) throw error;
      reached += level.length;
    }
    if (reached < this.nodes.size)
      throw InputError.at(place, "the phrases of this sentence form a cycle; change a parent");
    return [...tops];
  }
}

/** These treebanks write `--` for an empty field. */
export function given(value: string | undefined): string | undefined {
  return value === undefined || value.trim() === "" || value === "--" ? undefined : value;
}

/** Yields each sentence's tree, or the error that kept it from being read. */
export type TreeReader = (
  lines: AsyncIterable<[text: string, line: number]>,
  file: string,
) => AsyncGenerator<PhraseTree | InputError>;

export function attempt(build: () => PhraseTree): PhraseTree | InputError {
  try {
    return build();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
