/** Notices that Windows PowerShell 5 has piped text in ASCII, with a `?` for each other letter. */

const WARNING =
  'standard input has "?" inside its words, so PowerShell may have replaced letters; name a file, or first run: $OutputEncoding = [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false)';
const SAMPLE_BYTES = 2 ** 16;
/** A real question mark ends a word. This matches one at the start or in the middle of a word. */
const LOST_LETTER = /\?[A-Za-z]|^\?\?/;
const ADDRESS = /[/=&]/;

/** Whether `text` is ASCII, and at least half of its words with a `?` have it where no question mark would stand. */
export function seemsToHaveLostLetters(text: string): boolean {
  if (/[^\s!-~]/.test(text)) return false;
  const words = text.split(/\s+/).filter((word) => word.includes("?") && word !== "?" && !ADDRESS.test(word));
  const damaged = words.filter((word) => LOST_LETTER.test(word)).length;
  return damaged > 0 && 2 * damaged >= words.length;
}

/** Passes the chunks on, and warns once if their start seems to have lost letters. */
export async function* withLostLetterWarning(
  chunks: AsyncIterable<Uint8Array>,
  onWarning: (message: string) => void,
): AsyncGenerator<Uint8Array> {
  let sample = "";
  for await (const chunk of chunks) {
    if (sample.length < SAMPLE_BYTES) {
      sample += Buffer.from(chunk.subarray(0, SAMPLE_BYTES)).toString("latin1");
      if (sample.length >= SAMPLE_BYTES && seemsToHaveLostLetters(sample)) onWarning(WARNING);
    }
    yield chunk;
  }
  if (sample.length < SAMPLE_BYTES && seemsToHaveLostLetters(sample)) onWarning(WARNING);
}
