/** Reads the verses of Scripture in USFM, without their notes, headings and markup. */
import type { Place } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import type { NumberedLines } from "../../markup/source.js";
import { tidy } from "../../text/tidy.js";

/** A verse, or a range of verses that were translated as one. */
export interface Verse {
  book: string;
  chapter: number;
  first: number;
  last: number;
  text: string;
  place: Place;
}

const MOST_VERSE_CHARACTERS = 2 ** 20;
/** Matches a marker, with the star that makes it an end marker or the space that belongs to it. */
const MARKER = /\\\+?([a-z][a-z\d]*(?:-[se])?)?(?:(\*)|[ \t]?)/gi;
/** Matches the markers that enclose what is not the text of a verse: notes, figures and other numberings. */
const ASIDE = /^(f|fe|ef|x|ex|fig|va|vp|ca|rq|cat|fm|ndx|pro|iqt|ior)$/;
/** Matches the markers of paragraphs that are no part of a verse: headings, titles, introductions and remarks. */
const HEADING =
  /^(id|ide|usfm|sts|rem|restore|h\d?|toca?\d?|mte?\d?|ms\d?|mr|s\d?|sr|sd\d?|r|d|sp|qa|qd|cl|cp|cd|lit|periph|i(mte?|s|p|pi|m|mi|pq|mq|pr|q|b|li|ot|o|ex|e)\d?)$/;
const PARAGRAPH =
  /^(p|m|po|pr|cls|pm[ocr]?|pi\d?|mi\d?|nb|pc|ph\d?|b|q\d?|q[rc]|qm\d?|l[hf]|lim?\d?|tr|t[hc][rc]?\d(-\d)?|pb)$/;
const VERSE_NUMBER = /^\s*(\d+)[a-z]?(?:\p{Cf}*[-–,]\p{Cf}*(\d+)[a-z]?)*\p{Cf}*(?:\s|$)/u;

/** Follows the markers of a file, and collects the text that belongs to verses. */
class VerseReader {
  readonly finished: Verse[] = [];
  private book = "";
  private chapter = 0;
  private verse: Verse | undefined;
  /** The marker of the note that is open. */
  private aside: string | undefined;
  private isHeading = false;
  private isSidebar = false;
  /** Whether the attributes of a word or a milestone are being passed over. */
  private isAttribute = false;
  /** The number of character styles and milestones that are open, in which `|` begins attributes. */
  private openStyles = 0;
  /** The marker whose number or code comes next. */
  private awaited: string | undefined;

  end(): void {
    if (this.verse) {
      const text = tidy(this.verse.text.replace(/\/\/|~/g, " "));
      if (/[\p{L}\p{N}]/u.test(text)) this.finished.push({ ...this.verse, text });
    }
    this.verse = undefined;
  }

  marker(name: string, isEnd: boolean): void {
    if (isEnd) {
      if (name === this.aside) this.aside = undefined;
      [this.isAttribute, this.openStyles] = [false, Math.max(0, this.openStyles - 1)];
    } else if (name === "esb" || name === "esbe") this.isSidebar = name === "esb";
    else if (name === "id" || name === "c" || name === "v") {
      this.end();
      this.beginParagraph(false);
      [this.awaited, this.isSidebar] = [name, false];
    } else if (HEADING.test(name) || PARAGRAPH.test(name)) this.beginParagraph(HEADING.test(name));
    else if (ASIDE.test(name)) this.aside ??= name;
    else if (!this.aside) this.openStyles++;
  }

  /** A note that was never closed ends with its paragraph. */
  private beginParagraph(isHeading: boolean): void {
    [this.aside, this.isAttribute, this.openStyles, this.isHeading] = [undefined, false, 0, isHeading];
    if (this.verse) this.verse.text += " ";
  }

  /** Returns the text after the number or code that the last marker awaits. */
  private afterNumber(text: string, place: Place): string {
    const marker = this.awaited;
    this.awaited = undefined;
    if (marker === "id") {
      [this.book, this.chapter] = [text.trim().slice(0, 3).toUpperCase(), 0];
      return "";
    }
    const [number, first, last = first] = VERSE_NUMBER.exec(text) ?? /^\s*(\d+)/.exec(text) ?? [];
    if (number === undefined)
      throw InputError.at(place, `\\${marker} has no number after it; write one in the digits 0 to 9`);
    if (marker === "c") this.chapter = Number(first);
    else
      this.verse = {
        book: this.book,
        chapter: this.chapter || 1,
        first: Number(first),
        last: Math.max(Number(first), Number(last)),
        text: "",
        place,
      };
    return text.slice(number.length);
  }

  text(written: string, place: Place): void {
    if (this.awaited && written.trim() === "") return;
    const text = this.awaited ? this.afterNumber(written, place) : written;
    if (!this.verse || this.aside || this.isHeading || this.isSidebar || this.isAttribute) return;
    const bar = this.openStyles > 0 ? text.indexOf("|") : -1;
    this.isAttribute = bar >= 0;
    this.verse.text += bar < 0 ? text : text.slice(0, bar);
    if (this.verse.text.length > MOST_VERSE_CHARACTERS)
      throw InputError.at(this.verse.place, "the verse is longer than 1 MB; is this the right file?");
  }
}

export async function* versesOf(lines: NumberedLines, file: string): AsyncGenerator<Verse> {
  const reader = new VerseReader();
  for await (const [text, line] of lines) {
    const place = { file, line };
    let done = 0;
    for (const { 0: whole, 1: name = "", 2: star, index } of text.matchAll(MARKER)) {
      reader.text(text.slice(done, index), place);
      reader.marker(name.toLowerCase(), star !== undefined);
      done = index + whole.length;
    }
    reader.text(`${text.slice(done)}\n`, place);
    yield* reader.finished.splice(0);
  }
  reader.end();
  yield* reader.finished;
}
