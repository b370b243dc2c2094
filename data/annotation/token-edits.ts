/** Splits and joins words, and groups them into multiword tokens. The sentence's text stays as it is wherever it can. */
import { attributeOf, withAttribute } from "../conll/attributes.js";
import {
  BLANK,
  createSentence,
  createToken,
  type MultiwordToken,
  type Sentence,
  type Word,
} from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { headsOf } from "../tree/heads.js";
import { dominates } from "../tree/traversal.js";
import { tidied } from "./cell-edits.js";
import { CELLS, leftToModel, MARKS } from "./guesses.js";
import { renumbered } from "./renumbering.js";

/** The attributes of MISC that belong to a token's start, to its end, and to the whole of it. */
const AT_START = ["SpacesBefore", "NewPar"];
const AT_END = ["SpaceAfter", "SpacesAfter"];
const OF_WHOLE = ["TokenRange", "SpacesInToken"];
const OF_TOKEN = [...AT_START, ...AT_END, ...OF_WHOLE];
const GLOSSES = ["Gloss", "MSeg", "MGloss"];

const without = (misc: string, names: readonly string[]): string =>
  names.reduce((rest, name) => withAttribute(rest, name, BLANK), misc);

/** Gives `misc` the values that `source` has for these names. */
const copied = (misc: string, source: string, names: readonly string[]): string =>
  names.reduce((result, name) => withAttribute(result, name, attributeOf(source, name) ?? BLANK), misc);

const withSpaceAfter = (misc: string, hasSpace: boolean): string =>
  withAttribute(without(misc, AT_END), "SpaceAfter", hasSpace ? BLANK : "No");
const spaceAfter = (misc: string): string => (attributeOf(misc, "SpaceAfter") === "No" ? "" : " ");

export function tokenOf({ multiwordTokens }: Sentence, id: number): MultiwordToken | undefined {
  return multiwordTokens.find(({ first, last }) => first <= id && id <= last);
}

function withToken(sentence: Sentence, token: MultiwordToken): Sentence {
  const others = sentence.multiwordTokens.filter(
    ({ first, last }) => last < token.first || first > token.last,
  );
  const words = sentence.words.map((word) =>
    token.first <= word.id && word.id <= token.last ? { ...word, misc: without(word.misc, OF_TOKEN) } : word,
  );
  return { ...sentence, words, multiwordTokens: [...others, token].sort((a, b) => a.first - b.first) };
}

/** Returns whether a space follows each part, if the parts spell the form. */
function spacesIn(form: string, parts: readonly string[]): boolean[] | undefined {
  let rest = form.normalize();
  const spaces = parts.map((part) => {
    rest = rest.startsWith(part) ? rest.slice(part.length) : "\n";
    const hasSpace = rest.startsWith(" ");
    if (hasSpace) rest = rest.slice(1);
    return hasSpace;
  });
  return rest === "" ? spaces : undefined;
}

/** Shares out a gloss such as `house=LOC`, if it has as many pieces as there are words. */
function withSharedGlosses(parts: Word[]): Word[] {
  const whole = parts[0].misc;
  return parts.map((part, i) => {
    let { misc } = part;
    for (const name of GLOSSES) {
      const pieces = [/=/, /[-=]/]
        .map((joint) => attributeOf(whole, name)?.split(joint))
        .find((some) => some?.length === parts.length);
      if (pieces) misc = withAttribute(misc, name, pieces[i] || BLANK);
    }
    return { ...part, misc };
  });
}

/** `text` has the new words, with spaces between them. If they do not spell the old one, that becomes a multiword token. */
export function splitWord(sentence: Sentence, id: number, text: string): Sentence {
  const forms = tidied(text).split(" ");
  if (forms.length < 2) throw new InputError("put a space where the word is to be split");
  const [word, token, size] = [sentence.words[id - 1], tokenOf(sentence, id), sentence.words.length];
  const spaces = spacesIn(word.form, forms);
  if (!spaces && !token && word.form.includes(" "))
    throw new InputError("first split the word at its spaces");
  const added = createSentence(forms.map((form) => ({ form, head: id, deprel: "dep" }))).words.map((one) =>
    leftToModel({ ...one, id: size + one.id }, CELLS),
  );
  let parts = withSharedGlosses(
    added.with(0, leftToModel({ ...word, form: forms[0], lemma: BLANK }, ["lemma"])),
  );
  const lastId = parts[parts.length - 1].id;
  if (spaces && !token)
    parts = parts.map((part, i) => ({
      ...part,
      misc:
        part.id === lastId
          ? copied(part.misc, word.misc, AT_END)
          : withSpaceAfter(without(part.misc, OF_WHOLE), spaces[i]),
    }));
  const split = renumbered({
    ...sentence,
    words: sentence.words.toSpliced(id - 1, 1, ...parts),
    multiwordTokens: sentence.multiwordTokens.map((one) =>
      one.last === id ? { ...one, last: lastId } : one,
    ),
  });
  return spaces || token
    ? split
    : withToken(split, createToken(id, id + forms.length - 1, word.form, copied(BLANK, word.misc, OF_TOKEN)));
}

function joinedMisc(first: string, second: string, own: string): string {
  let misc = copied(without(first, OF_WHOLE), second, AT_END);
  for (const attribute of second.split("|")) {
    const [name] = attribute.split("=");
    const [ours, theirs] = [attributeOf(first, name), attributeOf(second, name)];
    if (theirs === undefined || OF_TOKEN.includes(name)) continue;
    if (ours === undefined || GLOSSES.includes(name))
      misc = withAttribute(misc, name, ours ? `${ours}-${theirs}` : theirs);
  }
  return copied(misc, own, MARKS);
}

/** Joins a word with the next. The new word has the annotation of the one that is higher in the tree. */
export function joinWords(sentence: Sentence, id: number): Sentence {
  const [first, second] = sentence.words.slice(id - 1);
  if (!second) throw new InputError("there is no next word to join this one with");
  const token = tokenOf(sentence, id);
  if (token !== tokenOf(sentence, id + 1))
    throw new InputError("only one of the two words is in this multiword token; first dissolve it");
  const [kept, gone] = dominates(headsOf(sentence), second.id, id) ? [second, first] : [first, second];
  const isWholeToken = token?.first === id && token.last === second.id;
  const form = isWholeToken ? token.form : first.form + (token ? "" : spaceAfter(first.misc)) + second.form;
  const misc = joinedMisc(first.misc, second.misc, kept.misc);
  const word = {
    ...kept,
    form,
    lemma: BLANK,
    misc: isWholeToken ? copied(misc, token.misc, OF_TOKEN) : misc,
  };
  const words = sentence.words.toSpliced(id - 1, 2, leftToModel(word, ["lemma"]));
  const multiwordTokens = sentence.multiwordTokens.filter((one) => !(isWholeToken && one === token));
  return renumbered({ ...sentence, words, multiwordTokens }, { aliases: new Map([[gone.id, kept.id]]) });
}

/** Makes one multiword token of a word's token and the next. */
export function groupWords(sentence: Sentence, id: number): Sentence {
  const spanAt = (at: number): MultiwordToken | undefined => {
    const word = sentence.words[at - 1];
    return (
      tokenOf(sentence, at) ?? (word && createToken(at, at, word.form, copied(BLANK, word.misc, OF_TOKEN)))
    );
  };
  const left = spanAt(id) as MultiwordToken;
  const right = spanAt(left.last + 1);
  if (!right) throw new InputError("there is no next word to make a multiword token with");
  const form = left.form + spaceAfter(left.misc) + right.form;
  if (form.includes(" ")) throw new InputError("a multiword token cannot have a space in it");
  return withToken(
    sentence,
    createToken(left.first, right.last, form, copied(without(left.misc, OF_WHOLE), right.misc, AT_END)),
  );
}

/** Makes each word of a multiword token a token of its own. */
export function dissolveToken(sentence: Sentence, id: number): Sentence {
  const token = tokenOf(sentence, id);
  if (!token) throw new InputError("this word is in no multiword token");
  const own = sentence.words.slice(token.first - 1, token.last);
  const isSpelt = own.map(({ form }) => form).join("") === token.form;
  const words = own.map((word) => {
    const misc = word.id === token.first ? copied(word.misc, token.misc, AT_START) : word.misc;
    return {
      ...word,
      misc: word.id === token.last ? copied(misc, token.misc, AT_END) : withSpaceAfter(misc, !isSpelt),
    };
  });
  return {
    ...sentence,
    words: sentence.words.toSpliced(token.first - 1, own.length, ...words),
    multiwordTokens: sentence.multiwordTokens.filter((one) => one !== token),
  };
}

/** Changes how a multiword token is written. */
export function setTokenForm(sentence: Sentence, id: number, text: string): Sentence {
  const [token, form] = [tokenOf(sentence, id), tidied(text)];
  if (!token || !/^\S+$/.test(form)) throw new InputError("a multiword token needs a form without spaces");
  return withToken(sentence, { ...token, form });
}
