/** Keeps lemmas faithful to their forms: a lemma must not add an address, a name or a second script, and an address must not lose letters. */
import { BLANK } from "../../../data/conll/sentence.js";
import type { CodedTag, Entry } from "../tags/tags.js";
import type { EditRule } from "./edit-rules.js";
import { mixesScripts } from "./lemma-scripts.js";
import { withoutStrayLetters } from "./letter-case.js";

const MAIL_OR_HANDLE = /[\p{L}\d]@[\p{L}\d][\p{L}\d_.-]{2}|(?<![\p{L}\d])@[\p{L}\d_]{2}/u;
const HASHTAG = /^#\p{L}[\p{L}\p{M}\d_]+$/u;
const WEB_ADDRESS = /[a-z]:\/\/|(?<![a-z])www\.\w/i;
/** Matches a host or file name. Three letters before the dot tell it from an abbreviation, such as Swedish "t.ex". */
const DOTTED_NAME = /^(?:[\w-]+\.)*[\w-]{2,}[A-Za-z\d]\.[a-z]{2,}(?:\/|$)/;
/** A Roman numeral is no name: some treebanks number their homonyms and their kings. */
const START_OF_NAME = /\p{Lu}\p{Ll}|(?![IVX]{2})\p{Lu}{2}/u;
/** A lemma with this many added digits is unfaithful. Fewer digits number a homonym, as in "stát-1". */
const LEAST_ADDED_DIGITS = 3;
/** A name's lemma with this many added letters is unfaithful. Fewer letters correct a misspelling. */
const LEAST_ADDED_LETTERS = 3;

/** Whether the text is an e-mail or web address, a handle, a hashtag or a file name. */
function isAddress(text: string): boolean {
  if (!/[@#.:]./.test(text)) return false;
  return [MAIL_OR_HANDLE, HASHTAG, WEB_ADDRESS, DOTTED_NAME].some((pattern) => pattern.test(text));
}

/** Whether the lemma is the form with more of a name or a number, as "JoBloggs" is for "Jo", and "x5-0100" for "x". */
function addsToForm(form: string, lemma: string): boolean {
  const lower = form.toLowerCase();
  const start = lemma.toLowerCase().indexOf(lower);
  // A short word lies inside many lemmas by chance. Only a name counts there.
  if (start < 0 || (start > 0 && form === lower)) return false;
  const added = `${lemma.slice(0, start)} ${lemma.slice(start + lower.length)}`;
  return START_OF_NAME.test(added) || added.replace(/\D/g, "").length >= LEAST_ADDED_DIGITS;
}

/** Whether the lemma is faithful to the form. Suppletion, corrected typos and expanded abbreviations all are. */
export function isFaithful(form: string, lemma: string): boolean {
  if (lemma === form) return true;
  // Some treebanks write the names of hosts and files in lower case. In a path or a handle, case may matter.
  if (isAddress(form)) return !/[/@#]/.test(form) && lemma.toLowerCase() === form.toLowerCase();
  return !isAddress(lemma) && !addsToForm(form, lemma) && !mixesScripts(form, lemma);
}

/**
 * Returns the form in place of an unfaithful lemma. Models of earlier releases store such lemmas, and any model's rules
 * can cut an address.
 */
export function faithfulLemma(form: string, lemma: string): string {
  return lemma === BLANK || isFaithful(form, lemma) ? withoutStrayLetters(form, lemma) : form;
}

/** Returns false for a rule that appends a surname or a host to any word. */
export function isFaithfulRule([, , , oldEnd, newEnd]: EditRule): boolean {
  return oldEnd !== "" || isFaithful("Name", `Name${newEnd}`);
}

/**
 * Replaces the unfaithful lemmas of a tagger's lexicon. `Typo=Yes` in FEATS shows that a name was only the first part
 * of its lemma.
 */
export function faithfulEntries(entries: readonly Entry[], tags: readonly CodedTag[]): Entry[] {
  const isTypoInName = tags.map(({ upos, feats }) => upos === "PROPN" && feats.includes("Typo=Yes"));
  return entries.map((entry) => {
    const [form, tag, lemma, count] = entry;
    const isFirstPart =
      isTypoInName[tag] && lemma.slice(0, -LEAST_ADDED_LETTERS).toLowerCase().startsWith(form.toLowerCase());
    const faithful = isFirstPart ? form : faithfulLemma(form, lemma);
    return faithful === lemma ? entry : [form, tag, faithful, count];
  });
}
