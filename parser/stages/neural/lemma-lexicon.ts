/** The lemmas that forms had in training. */

/** A form, its part of speech and its lemma. */
export type LexiconRow = [form: string, tag: string, lemma: string];

export class LemmaLexicon {
  private readonly lemmas = new Map<string, string[]>();
  private readonly known = new Set<string>();
  private readonly fallback: LemmaLexicon | undefined;

  /** `rows` come the commonest first. `fallback` is asked about what they lack. */
  constructor(rows: Iterable<LexiconRow>, fallback?: LemmaLexicon) {
    this.fallback = fallback;
    for (const [form, tag, lemma] of rows) {
      if (!this.lemmas.get(`${tag}\t${form}`)?.push(lemma)) this.lemmas.set(`${tag}\t${form}`, [lemma]);
      this.known.add(`${tag}\t${lemma}`);
    }
  }

  lemmasOf(form: string, tag: string): readonly string[] | undefined {
    return this.lemmas.get(`${tag}\t${form}`) ?? this.fallback?.lemmasOf(form, tag);
  }

  has(lemma: string, tag: string): boolean {
    return this.known.has(`${tag}\t${lemma}`) || this.fallback?.has(lemma, tag) === true;
  }
}

export function rowsOf(table = ""): LexiconRow[] {
  return Array.from(
    table.matchAll(/^([^\t\n]+)\t([^\t\n]+)\t([^\t\n]+)\n/gm),
    ([, ...row]) => row as LexiconRow,
  );
}
