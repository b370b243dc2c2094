/** Finds words that are annotated in two ways in the same context (Dickinson and Meurers 2003; Boyd, Dickinson and Meurers 2008). */
import { quote } from "../../data/conll/faults.js";
import { BLANK, type Sentence, type Word } from "../../data/conll/sentence.js";
import type { Mend } from "./suspect.js";

export interface Variation {
  reason: string;
  mend: Mend;
  /** How many times as often the other annotation occurs. It is at least 1. */
  ratio: number;
}

/** One way to tell that two words are the same, and what should then be the same about them. */
interface View {
  /** Returns undefined where the view does not apply. */
  observe(forms: readonly string[], word: Word): [context: string, value: string] | undefined;
  explain(words: readonly Word[], word: Word, value: string): [subject: string, usual: string, mend: Mend];
}

const trigram = (forms: readonly string[], id: number): string =>
  [forms[id - 2], forms[id - 1], forms[id]].join("\t");
const phraseAround = (words: readonly Word[], id: number): string =>
  quote(
    words
      .slice(Math.max(0, id - 2), id + 1)
      .map(({ form }) => form)
      .join(" "),
  );

const VIEWS: readonly View[] = [
  {
    observe: (forms, { id, head, deprel }) =>
      head && deprel !== BLANK
        ? [[forms[id - 1], forms[head - 1], Math.sign(head - id)].join("\t"), deprel]
        : undefined,
    explain: (words, { form, head }, deprel) => [
      `under ${quote(words[Number(head) - 1].form)}, ${quote(form)}`,
      deprel,
      { deprel },
    ],
  },
  {
    // Only a head among the three words is decided by them.
    observe: (forms, { id, head, deprel }) =>
      head === null || deprel === BLANK
        ? undefined
        : [trigram(forms, id), head > 0 && Math.abs(head - id) === 1 ? `${head - id} ${deprel}` : ""],
    explain(words, { id, form }, value) {
      const [offset, deprel] = value.split(" ");
      const head = id + Number(offset);
      return [
        `in ${phraseAround(words, id)}, ${quote(form)}`,
        `${deprel} of ${quote(words[head - 1].form)}`,
        { head, deprel },
      ];
    },
  },
  {
    observe: (forms, { id, upos }) => (upos === BLANK ? undefined : [trigram(forms, id), upos]),
    explain: (words, { id, form }, upos) => [`in ${phraseAround(words, id)}, ${quote(form)}`, upos, { upos }],
  },
];

const formsOf = ({ words }: Sentence): string[] => words.map(({ form }) => form.toLowerCase().normalize());
const times = (count: number): string => ["once", "twice"][count - 1] ?? `${count} times`;

export class VariationIndex {
  /** For each view, the count of each value in each context. */
  private readonly counts = VIEWS.map(() => new Map<string, Map<string, number>>());

  constructor(sentences: readonly Sentence[]) {
    for (const sentence of sentences) {
      const forms = formsOf(sentence);
      for (const [i, contexts] of this.counts.entries()) {
        for (const word of sentence.words) {
          const [context, value] = VIEWS[i].observe(forms, word) ?? [];
          if (context === undefined || value === undefined) continue;
          const values = contexts.get(context) ?? new Map<string, number>();
          contexts.set(context, values.set(value, 1 + (values.get(value) ?? 0)));
        }
      }
    }
  }

  /** Returns, for each word, the ways in which it is annotated otherwise at least as often elsewhere. */
  variationsIn(sentence: Sentence): Variation[][] {
    const forms = formsOf(sentence);
    return sentence.words.map((word) =>
      VIEWS.flatMap((view, i) => {
        const [context = "", value = ""] = view.observe(forms, word) ?? [];
        const values = this.counts[i].get(context);
        if (!values || values.size === 1) return [];
        const own = values.get(value) as number;
        const [other, count] = [...values].filter(([name]) => name !== value).sort((a, b) => b[1] - a[1])[0];
        if (count < own || other === "") return [];
        const [subject, usual, mend] = view.explain(sentence.words, word, other);
        return {
          reason: `${subject} is ${usual} ${times(count)} elsewhere, and as it is here ${times(own)}`,
          mend,
          ratio: count / own,
        };
      }),
    );
  }
}
