/** Decides between each two characters whether a token ends there, from left to right. */
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import type { WeightSource } from "../../../models/linear/tables.js";
import { BinaryClassifier, binOf, type ScoreCallback } from "./binary-classifier.js";
import { BOUNDARY, boundariesByRule, JOINED, UNDECIDED } from "./boundary-rules.js";
import { type Characters, extendKey, KIND, PADDING, type Span, TERMINAL } from "./characters.js";
import { type DictionaryWords, dictionaryPrior, dictionaryWords } from "./dictionary.js";
import { KnownMatches } from "./known-matches.js";
import { tokenBoundaryPrior } from "./priors.js";
import { type TokenLexicon, UNKNOWN_TOKEN } from "./token-lexicon.js";

export interface SplitterSettings {
  /** Whether the treebank has tokens with a space inside. */
  allowsSpaces: boolean;
  /** Whether the splitter takes hints from the dictionaries of `Intl`, which may differ a little between versions of Node. */
  usesDictionary?: boolean;
  /** Whether the splitter is for languages that it has not seen. It then cuts no run of letters, unless a dictionary does. */
  isGeneral?: boolean;
}

const LONGEST_TOKEN = 2000;
/** The ends of a run are looked for up to this length. */
const LONGEST_RUN = 24;

function isLetter(kind: number): boolean {
  return kind === KIND.lower || kind === KIND.upper || kind === KIND.letter;
}

/** A whole run of letters that is a known token is not cut. That spares the scoring of most gaps. */
function joinKnownWords(characters: Characters, lexicon: TokenLexicon, gaps: Uint8Array): void {
  const { kinds, end } = characters;
  for (let from = PADDING, to = from; from < end; from = ++to) {
    while (isLetter(kinds[to])) to++;
    if (to - from < 2 || !lexicon.has(characters.keyOf(from, to))) continue;
    for (let place = from + 1; place < to; place++) if (gaps[place] === UNDECIDED) gaps[place] = JOINED;
  }
}

function joinLetters({ kinds, end }: Characters, words: DictionaryWords | undefined, gaps: Uint8Array): void {
  for (let place = PADDING; place < end; place++) {
    const isInDictionary = words && words.ending[place] + words.starting[place] + words.spanning[place] > 0;
    if (isLetter(kinds[place - 1]) && isLetter(kinds[place]) && !isInDictionary) gaps[place] ||= JOINED;
  }
}

export class TokenSplitter<Weights extends Scorer = Scorer> {
  readonly classifier: BinaryClassifier<Weights>;
  private readonly allowsSpaces: boolean;
  private readonly usesDictionary: boolean;
  private readonly isGeneral: boolean;

  constructor(
    source: WeightSource<Weights>,
    { allowsSpaces, usesDictionary = false, isGeneral = false }: SplitterSettings,
  ) {
    this.classifier = new BinaryClassifier("token", source);
    this.allowsSpaces = allowsSpaces;
    this.usesDictionary = usesDictionary;
    this.isGeneral = isGeneral;
  }

  /** `decided` has the gaps that are not left to the classifier, by their offsets. */
  split(
    characters: Characters,
    lexicon: TokenLexicon,
    decided?: ReadonlyMap<number, number>,
    onScore?: ScoreCallback,
  ): Span[] {
    const { kinds, end } = characters;
    const fixed = boundariesByRule(characters, this.allowsSpaces, decided);
    joinKnownWords(characters, lexicon, fixed);
    const matches = new KnownMatches(characters, lexicon, this.allowsSpaces);
    const words = this.usesDictionary ? dictionaryWords(characters) : undefined;
    if (this.isGeneral) joinLetters(characters, words, fixed);
    const spans: Span[] = [];
    for (let place = PADDING; place < end; place++) {
      if (kinds[place] === KIND.space) continue;
      const current = spans.at(-1);
      let isBoundary = !current || fixed[place] === BOUNDARY || place - current.from >= LONGEST_TOKEN;
      if (current && !isBoundary && fixed[place] === UNDECIDED) {
        const hint = words ? dictionaryPrior(words, place) : 0;
        this.classifier.begin(hint || tokenBoundaryPrior(characters, place));
        this.addWindowFeatures(characters, place);
        this.addLexiconFeatures(characters, place, spans, lexicon, matches);
        if (words && hint) this.addDictionaryFeatures(characters, place, words, matches);
        const score = this.classifier.score();
        onScore?.(place, score);
        isBoundary = score > 0;
      }
      if (isBoundary || !current) spans.push({ from: place, to: place + 1 });
      else current.to = place + 1;
    }
    return spans;
  }

  private addWindowFeatures(characters: Characters, place: number): void {
    const { classifier } = this;
    const { codes, kinds } = characters;
    const shape = (offset: number): number => characters.shapeAt(place + offset);
    for (let at = place - 2; at <= place + 1; at++) classifier.add(codes[at]);
    for (let at = place - 3; at <= place + 1; at++) classifier.add(codes[at], codes[at + 1]);
    for (let at = place - 3; at <= place; at++) classifier.add(codes[at], codes[at + 1], codes[at + 2]);
    classifier.add(codes[place - 2], codes[place - 1], codes[place], codes[place + 1]);
    classifier.add(kinds[place - 1]);
    classifier.add(kinds[place]);
    classifier.add(kinds[place - 1], kinds[place], Number(codes[place - 1] === codes[place]));
    classifier.add(kinds[place - 1], kinds[place], kinds[place + 1]);
    classifier.add(shape(-1), shape(0));
    classifier.add(codes[place - 1], shape(0));
    classifier.add(shape(-1), codes[place]);
    classifier.add(shape(-2), shape(-1), shape(0));
    classifier.add(shape(-1), shape(0), shape(1));
    for (let offset = -3; offset <= -1; offset++)
      classifier.add(shape(offset), shape(offset + 1), shape(offset + 2), shape(offset + 3));
  }

  private addDictionaryFeatures(
    { codes, kinds }: Characters,
    place: number,
    { ending, starting, spanning }: DictionaryWords,
    known: KnownMatches,
  ): void {
    const { classifier } = this;
    const isCut = Number(spanning[place] === 0);
    const lengths = ending[place] + 8 * starting[place] + 64 * spanning[place];
    classifier.add(isCut, kinds[place - 1], kinds[place]);
    classifier.add(lengths, kinds[place - 1], kinds[place]);
    classifier.add(spanning[place], starting[place - 1], ending[place + 1]);
    classifier.add(isCut, known.ending(place), known.starting(place), known.spanning(place));
    classifier.add(lengths, Math.sign(known.spanning(place)));
    classifier.add(codes[place - 1], ending[place], spanning[place]);
    classifier.add(codes[place], starting[place], spanning[place]);
    classifier.add(codes[place - 1], starting[place]);
    classifier.add(codes[place], ending[place]);
  }

  private addLexiconFeatures(
    characters: Characters,
    place: number,
    spans: readonly Span[],
    lexicon: TokenLexicon,
    matches: KnownMatches,
  ): void {
    const { classifier } = this;
    const { codes, kinds } = characters;
    const { to } = spans[spans.length - 1];
    const from = Math.max(spans[spans.length - 1].from, to - LONGEST_RUN);
    const earlier = spans.at(-2);
    const [run, chunk] = endsOfRun(characters, place);
    const known = (key: number): number => (lexicon.get(key) ?? UNKNOWN_TOKEN).part;
    const prefix = characters.keyOf(from, to);
    const before = earlier
      ? characters.keyOf(Math.max(earlier.from, earlier.to - LONGEST_RUN), earlier.to)
      : 0;
    const [next, joined] = [characters.keyOf(place, run), characters.keyOf(from, run)];
    const shape = characters.wordShapeOf(from, to);
    const gap = extendKey(characters.shapeAt(place - 1), characters.shapeAt(place));
    const length = binOf(to - from);
    const isKnown = (key: number): number => Number(lexicon.has(key));
    const [ending, starting, spanning] = [
      matches.ending(place),
      matches.starting(place),
      matches.spanning(place),
    ];
    const [withNext, overhang] = [
      characters.keyOf(from, place + 1),
      Math.max(0, from + matches.starting(from) - place),
    ];

    classifier.add(prefix, kinds[place - 1]);
    classifier.add(withNext);
    classifier.add(joined, length);
    classifier.add(next, characters.shapeAt(place - 1));
    classifier.add(characters.keyOf(from, chunk), length);
    classifier.add(characters.keyOf(place, chunk), kinds[place - 1]);
    classifier.add(shape, characters.wordShapeOf(place, chunk), kinds[place - 1]);
    classifier.add(shape, length, gap);
    classifier.add(shape, length, gap, characters.shapeAt(place + 1) + 32 * kinds[place + 2]);
    classifier.add(gap, length, binOf(run - place));
    classifier.add(before, prefix);
    classifier.add(known(before), known(prefix), codes[place]);
    classifier.add(gap, isKnown(prefix), isKnown(next), isKnown(joined));
    classifier.add(gap, known(prefix), known(next));
    classifier.add(gap, isKnown(characters.keyOf(from, chunk)), isKnown(prefix));
    classifier.add(gap, length, known(prefix), overhang);
    classifier.add(known(prefix), codes[place], starting);
    classifier.add(length, codes[place], starting);
    classifier.add(length, codes[place - 1], isKnown(prefix), Math.min(2, starting));
    classifier.add(length, codes[from], Math.min(2, starting));
    classifier.add(gap, known(prefix), known(characters.keyOf(place, place + starting)), starting);
    classifier.add(gap, ending, starting, spanning);
    classifier.add(gap, spanning);
    classifier.add(gap, length + 16 * isKnown(prefix), overhang, starting);
    classifier.add(gap, starting, matches.starting(place + 1), overhang);
  }
}

/** Returns the end of the word or number at `place`, which may begin with one symbol, and the position of the next space. */
function endsOfRun({ kinds, end }: Characters, place: number): [run: number, chunk: number] {
  const limit = Math.min(end, place + LONGEST_RUN);
  let run = place + 1;
  while (run < limit && kinds[run] >= KIND.lower && kinds[run] < TERMINAL) run++;
  let chunk = run;
  while (chunk < limit && kinds[chunk] !== KIND.space) chunk++;
  return [run, chunk];
}
