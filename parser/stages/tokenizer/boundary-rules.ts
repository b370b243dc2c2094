/** The token boundaries that rules decide, since a small treebank has no examples of them. */
import { matchesOf } from "../../../data/text/matches.js";
import { type Characters, KIND, PADDING } from "./characters.js";

/** What the rules say of the gap before a character. */
export const UNDECIDED = 0;
export const BOUNDARY = 1;
export const JOINED = 2;

/** Matches what stays one token: a web or mail address without the punctuation after it, a handle, a hashtag or an emoji. */
const UNSPLIT_TOKEN = new RegExp(
  [
    /(?<![A-Za-z\d])(?:(?:https?|ftp|HTTPS?|FTP):\/\/|www\.|WWW\.)(?:(?:[\w#%&*+,./:;=?!@~$'-]|\([\w%,.-]{1,80}\)|(?![\0-\x7f])[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}\p{M}]){1,1000})(?<![.,:;?!'*])/u,
    /(?<![\wÀ-ž.+-])[\wÀ-ž][\wÀ-ž.+-]{0,63}@[\wÀ-ž-]{1,63}(?:\.[\wÀ-ž-]{1,63}){1,8}/u,
    /(?<![\p{L}\p{N}_@#&])[@#][A-Za-z]\w{1,49}(?![\p{L}\p{M}\w]|\.\w)/u,
    /\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);

/** The spaces that a token may hold, if the treebank has such tokens. */
const INNER_SPACE = /^[ \u00a0\u202f]$/;

/** Returns the index of the first character that starts at or after the offset. */
function placeAt(starts: readonly number[], offset: number): number {
  let [low, high] = [PADDING, starts.length - PADDING];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (starts[middle] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Returns, for the gap before each character, `BOUNDARY`, `JOINED` or `UNDECIDED`. `decided` has more, by offset. */
export function boundariesByRule(
  { text, starts, kinds, end }: Characters,
  allowsSpaces: boolean,
  decided?: ReadonlyMap<number, number>,
): Uint8Array {
  const gaps = new Uint8Array(end + PADDING);
  let place = PADDING;
  for (const { index, 0: match } of matchesOf(UNSPLIT_TOKEN, text)) {
    while (starts[place] < index) place++;
    // The later parts of a flag or a family emoji lie inside the character that its first part began.
    if (starts[place] !== index) continue;
    gaps[place++] = BOUNDARY;
    while (starts[place] < index + match.length) gaps[place++] = JOINED;
    gaps[kinds[place] === KIND.space ? place + 1 : place] = BOUNDARY;
  }
  for (const [offset, decision] of decided ?? []) {
    const at = placeAt(starts, offset);
    const gap = kinds[at] === KIND.space ? at + 1 : at;
    if (starts[at] === offset && gaps[gap] !== JOINED) gaps[gap] = decision;
  }
  for (let space = PADDING; space < end; space++) {
    if (kinds[space] !== KIND.space) continue;
    if (!allowsSpaces || !INNER_SPACE.test(text.slice(starts[space], starts[space + 1])))
      gaps[space + 1] = BOUNDARY;
  }
  return gaps;
}
