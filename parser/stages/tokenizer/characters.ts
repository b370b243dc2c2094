/** A text as the tokenizer sees it: a row of characters, each with its accents, and a run of spaces as one. */
import { memoized } from "../../../data/text/memoized.js";
import { SPACES } from "../../../data/text/text-reader.js";
import { hashString } from "../../../features/words/strings.js";

/** The kinds of character. Stored models depend on these numbers, and on all else that goes into a feature. */
export const KIND = { edge: 0, space: 1, lower: 2, upper: 3, digit: 4, han: 5, letter: 8 } as const;

/** The first pattern that matches gives a character's kind, counted from `KIND.lower`. */
const KINDS = [
  /\p{Ll}/u,
  /[\p{Lu}\p{Lt}]/u,
  /\p{N}/u,
  /\p{sc=Han}/u,
  /\p{sc=Hiragana}/u,
  /[\p{sc=Katakana}ー]/u,
  /\p{L}/u,
  /\p{Sentence_Terminal}/u,
  /\p{Ps}/u,
  /\p{Pe}/u,
  /\p{Pd}/u,
  /\p{Quotation_Mark}/u,
  /\p{P}/u,
  /./su,
];
/** This kind, and all that follow it, are punctuation and symbols. */
export const TERMINAL = KIND.lower + 7;
export const OPENING = TERMINAL + 1;
export const CLOSING = TERMINAL + 2;
export const DASH = TERMINAL + 3;
export const QUOTE = TERMINAL + 4;

const SPACE = new RegExp(`[${SPACES}]+`, "y");
/** A flag, or a character with its marks, skin tones, tags, conjoining jamo, and the emoji that are joined to it. */
const CLUSTER =
  /\p{RI}\p{RI}|.(?:\u200d\p{Extended_Pictographic}|\u200d|[\p{M}\p{Emoji_Modifier}\u200c\u1160-\u11ff\u{e0020}-\u{e007f}]){0,30}/suy;
/** No code point below this one combines with the character before it. */
const FIRST_MARK = 0x300;

const VARIANTS: [RegExp, string][] = [
  [/[‘’ʼ]/g, "'"],
  [/[“”„]/g, '"'],
  [/。/g, "."],
  [/\p{Nd}/gu, "0"],
];

interface CharacterFeatures {
  code: number;
  kind: number;
}

function featuresOf(cluster: string): CharacterFeatures {
  const plain = VARIANTS.reduce(
    (text, [others, usual]) => text.replace(others, usual),
    cluster.normalize("NFKC"),
  );
  const [first] = plain;
  return {
    code: hashString(plain.toLowerCase()),
    kind: KIND.lower + KINDS.findIndex((kind) => kind.test(first)),
  };
}

const cachedFeatures = memoized(featuresOf);

const ASCII = Array.from({ length: 128 }, (_, code) => featuresOf(String.fromCharCode(code)));
const SPACE_FEATURES = { code: hashString(" "), kind: KIND.space };

const isVisibleAscii = (unit: number): boolean => unit > 32 && unit < 127;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** A fast `Characters.keyOf` for visible ASCII, since a lexicon needs thousands of keys before the first sentence. */
export function keyOfAscii(text: string): number {
  let key = 0;
  for (let i = 0; i < text.length; i++) key = extendKey(key, ASCII[text.charCodeAt(i)].code);
  return key;
}

/** Features look this far past either end. */
export const PADDING = 4;

export class Characters {
  readonly text: string;
  /** The index past the text's last character. The first character is at `PADDING`. */
  readonly end: number;
  /** For each character: its offset in the text, its hash in lower case, and its kind. */
  readonly starts: number[] = new Array(PADDING).fill(0);
  readonly codes: number[] = new Array(PADDING).fill(0);
  readonly kinds: number[] = new Array(PADDING).fill(KIND.edge);

  constructor(text: string) {
    this.text = text;
    for (let at = 0; at < text.length; ) {
      const unit = text.charCodeAt(at);
      const next = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
      if (isVisibleAscii(unit) && next < FIRST_MARK) this.add(at++, ASCII[unit]);
      else if (unit === 32 && isVisibleAscii(next)) this.add(at++, SPACE_FEATURES);
      else if (matchAt(SPACE, text, at)) {
        this.add(at, SPACE_FEATURES);
        at = SPACE.lastIndex;
      } else {
        const [cluster] = matchAt(CLUSTER, text, at) as RegExpExecArray;
        this.add(at, cachedFeatures(cluster));
        at += cluster.length;
      }
    }
    this.end = this.starts.length;
    for (let i = 0; i < PADDING; i++) this.add(text.length, { code: 0, kind: KIND.edge });
  }

  private add(start: number, { code, kind }: CharacterFeatures): void {
    this.starts.push(start);
    this.codes.push(code);
    this.kinds.push(kind);
  }

  /** Returns the kind of a letter or digit, and the hash of any other character. */
  shapeAt(place: number): number {
    return this.kinds[place] < TERMINAL ? this.kinds[place] : this.codes[place];
  }

  keyOf(from: number, to: number): number {
    let key = 0;
    for (let place = from; place < to; place++) key = extendKey(key, this.codes[place]);
    return key;
  }

  /** Returns a hash of the characters' shapes, in which a run of one shape counts once. */
  wordShapeOf(from: number, to: number): number {
    let key = 0;
    for (let place = from; place < to; place++) {
      if (place === from || this.shapeAt(place) !== this.shapeAt(place - 1))
        key = extendKey(key, this.shapeAt(place));
    }
    return key;
  }
}

/** Keys have 30 bits, which V8 holds without allocating. */
export function extendKey(key: number, code: number): number {
  const mixed = Math.imul(key + code, 0x2c1b3c6d);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

/** A range of indices among a text's characters. The end is exclusive. */
export interface Span {
  from: number;
  to: number;
}
