/** Decides where a sentence ends after a stop, with the quotes, brackets and footnote marks that follow it. */
import { matchesOf } from "../../../../data/text/matches.js";
import type { Decisions } from "./decisions.js";
import { type NextWord, readDot, startsSentencesWithCapitals } from "./dots.js";
import { closingQuotes } from "./quotations.js";
import { BEYOND_LATIN_AND_CYRILLIC, SCRIPT_STOP } from "./script-punctuation.js";
import type { TreebankHabits } from "./treebank-habits.js";
import { BRACKETED_NOTE, SUPERSCRIPTS } from "./whole-tokens.js";

const STOPS = new RegExp(`[.!?…。！？]+|(${SCRIPT_STOP})`, "gu");
const LATIN_STOPS = /[.!?…]+/g;
/** Matches the commonest sequel of a stop, which has no closing marks. */
const PLAIN_SEQUEL = / [A-Za-z]/y;
const NOTE = new RegExp(
  `\\s?(?:${BRACKETED_NOTE})|[${SUPERSCRIPTS}†‡]+|(?<=\\p{Ll}{4}\\.)\\d{1,3}(?= \\p{Lu})`,
  "uy",
);
/** Matches a closing bracket, the end of emphasis in Markdown, or a closing tag. */
const CLOSER = /(?!\p{Quotation_Mark})\p{Pe}|[*_`]{1,3}(?!\S)|<\/\w+>/uy;
const QUOTE = /\s?\p{Quotation_Mark}/uy;
const NEXT_WORD =
  /(\s*)((?:[\p{Ps}«‹]\s?|[\p{Quotation_Mark}¿¡*_](?!\s)){0,3})(\p{Pd}\s|—)?(?:((?:(\p{Lu})|((?!\p{sc=Georgian})\p{Ll})|(\d)|\p{L})(?:(?<=O)['’])?[\p{L}\p{M}\d]{0,30})(\.)?)?/uy;
/** Matches the particles that make a quotation part of a Japanese or Korean sentence. */
const QUOTATIVE =
  /と(?!ころ[がで]|にかく|ても|きどき)|って|など|[のをがに]|[はも](?!\p{sc=Hiragana})|\s?(?:이?라[고며는면]|하[고며는]|고\s|며\s)/uy;
/** English names the speaker before the verb, and so with a capital. */
const SPEAKER =
  /(?<=[?!].)\s(?:\p{Lu}\S{0,20} ){1,3}(?:said|asked|cried|shouted|replied|whispered|exclaimed|called|says|asks)(?:\.| \w+ly\.)/uy;
/** A language with the verb last reports speech with a word or two after it. */
const FINAL_VERB = /(?:\s[\p{L}\p{M}]{1,20}){1,2}\s?(?:[।።۔]|፡፡)/uy;
const TIBETAN_HEAD_MARK = /[༁-༇]/;
const LONGEST_QUOTATION = 300;

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** What follows a stop. */
interface Sequel {
  /** The end of the closing marks, and the kind of the last of them. */
  closed: number;
  closer?: "quote" | "note" | "bracket";
  /** Where the next sentence would start, and where its opening quotes and brackets end. */
  start: number;
  opened: number;
  /** The dash before the next word, if there is one. */
  dash: string;
  next: NextWord;
}

class SentenceEnds {
  private readonly text: string;
  private readonly habits: TreebankHabits;
  private readonly decisions: Decisions;
  private quotes?: Map<number, number>;

  constructor(text: string, habits: TreebankHabits, decisions: Decisions) {
    this.text = text;
    this.habits = habits;
    this.decisions = decisions;
  }

  decide(): void {
    const { text, habits, decisions } = this;
    for (const { 0: stop, 1: foreign, index } of matchesOf(
      BEYOND_LATIN_AND_CYRILLIC.test(text) ? STOPS : LATIN_STOPS,
      text,
    )) {
      const end = index + stop.length;
      if (/[([]/.test(text.charAt(index - 1))) continue;
      if (end === text.length && !foreign) break;
      const sequel = this.sequelAt(end);
      const { closed, start, opened, next } = sequel;
      const isSpaced = start > closed;
      if (closed > end) decisions.forbidStart("closing-marks", end, closed - 1, start);
      if (start === text.length && !foreign) continue;
      const isWide = /[。！？]/.test(stop);
      if (!foreign && !isWide && !isSpaced && closed === end && stop !== ".") continue;
      if (opened > start && (isSpaced || isWide))
        decisions.forbidStart("closing-marks", start + 1, opened, start);
      if (this.continuesQuotation(sequel)) continue;
      if (foreign) {
        // A treebank that has the stop still shows nothing of a missing space after it.
        if (habits.hasSeen(stop[0]) && (isSpaced || closed > end || next.kind === "digit")) continue;
        if (stop.length > 2) decisions.forbidStart("script-punctuation", index + 1, end - 1);
        if (TIBETAN_HEAD_MARK.test(text.charAt(index - 1)))
          decisions.forbidStart("script-punctuation", start, start);
        else if (next.kind !== "none") decisions.start("script-punctuation", start);
        continue;
      }
      const dot =
        stop === "." && closed === end ? readDot(text, [index, start], next, habits, decisions) : "final";
      if (dot === "final" && (isSpaced || isWide)) this.endSentence(stop, index, sequel);
    }
  }

  /** Starts a sentence after the stop where the classifier is known to miss that, and otherwise leaves it the choice. */
  private endSentence(stop: string, at: number, { closer, start, opened, dash, next }: Sequel): void {
    const { habits, decisions } = this;
    const endsSpeech =
      closer === "quote" || (/[?!]/.test(stop) && (closer === "bracket" || /[–—]/.test(dash)));
    if (
      endsSpeech &&
      next.kind === "lower" &&
      !/^(?:https?|www)$/.test(next.word) &&
      (closer !== "bracket" || startsSentencesWithCapitals(this.text, at))
    )
      decisions.forbidStart("quoted-speech", start, start);
    if ((next.kind !== "upper" && next.kind !== "uncased") || /…|\.\./.test(stop)) return;
    const isStatement = /^[.。]$/.test(stop);
    if (closer === "note") {
      decisions.cut("footnote", at);
      decisions.cut("footnote", at + stop.length);
      decisions.start("footnote", start);
    } else if (closer === "quote" && dash === "") {
      if (
        (isStatement && (next.kind === "upper" || stop === "。")) ||
        (habits.isUsuallyLowerCase(next.word) && next.kind === "upper")
      ) {
        // Even where a treebank lets a sentence begin with a closing quote, that quote is no sentence by itself.
        decisions.forbidStart("lone-quote", at + stop.length, start - 1, start);
        decisions.start("quoted-speech", start);
      }
    } else if (!closer && (habits.isGeneral || (opened > start && /[。！？]/.test(stop)))) {
      decisions.cut("stop", at);
      decisions.start("stop", start);
    } else if (!closer && isStatement && /[\dIVX]/.test(this.text.charAt(at - 1)) && this.opensSentence(next))
      decisions.start("stop", start);
  }

  private opensSentence({ word, kind, hasDot }: NextWord): boolean {
    return (
      kind === "upper" && !hasDot && this.habits.isFunctionWord(word) && this.habits.isUsuallyLowerCase(word)
    );
  }

  /** A quotation is part of the sentence that reports it. */
  private continuesQuotation({ closed, closer, start }: Sequel): boolean {
    if (
      closer !== "quote" ||
      ![QUOTATIVE, SPEAKER, FINAL_VERB].some((sign) => endOf(sign, this.text, closed))
    )
      return false;
    this.decisions.forbidStart("quoted-speech", start, start);
    return true;
  }

  private sequelAt(end: number): Sequel {
    const { text } = this;
    let closed = end;
    let closer: Sequel["closer"];
    for (let to = endOf(PLAIN_SEQUEL, text, end) ? undefined : end; to !== undefined; closed = to ?? closed) {
      const ends = {
        note: endOf(NOTE, text, closed),
        bracket: endOf(CLOSER, text, closed),
        quote: this.endOfQuote(closed),
      };
      to = ends.note ?? ends.bracket ?? ends.quote;
      if (to) closer = ends.note ? "note" : ends.quote ? "quote" : (closer ?? "bracket");
    }
    NEXT_WORD.lastIndex = closed;
    const [, spaces, openers, dash = "", word = "", upper, lower, digit, dot = ""] = NEXT_WORD.exec(
      text,
    ) as RegExpExecArray;
    const start = closed + spaces.length;
    const kind = upper ? "upper" : lower ? "lower" : digit ? "digit" : word ? "uncased" : "none";
    return {
      closed,
      closer,
      start,
      opened: start + openers.length,
      dash,
      next: { word, kind, hasDot: dot !== "" },
    };
  }

  private endOfQuote(at: number): number | undefined {
    const end = endOf(QUOTE, this.text, at);
    if (end === undefined) return undefined;
    const { text } = this;
    if (text.startsWith("''", end - 1))
      return /\S/.test(text.charAt(end + 1)) || (end - at > 1 && !/,,|``/.test(text)) ? undefined : end + 1;
    this.quotes ??= closingQuotes(text);
    const opening = this.quotes.get(end - 1);
    // A straight quote between spaces may as well open a quotation, unless the writer spaced the opening one too.
    const isUnsure = end - at > 1 && /["']/.test(text[end - 1]) && text[(opening ?? 0) + 1] !== " ";
    return opening === undefined || isUnsure ? undefined : end;
  }
}

const CORNER_QUOTATION = new RegExp(`「[^「」]{1,${LONGEST_QUOTATION}}」(?=${QUOTATIVE.source})`, "gu");

export function decideSentenceEnds(text: string, habits: TreebankHabits, decisions: Decisions): void {
  if (text.includes("」"))
    for (const { 0: quotation, index } of matchesOf(CORNER_QUOTATION, text))
      decisions.forbidStart("quoted-speech", index + 1, index + quotation.length);
  new SentenceEnds(text, habits, decisions).decide();
}
