/** Cuts a byte stream into blocks of whole sentences, each of which can be read alone, on any thread. */
import { HASH, LINE_FEED, SPACE } from "./ascii.js";
import { type Dialect, detectDialect } from "./dialect.js";
import { type ByteSource, concatenate, toUtf8 } from "./encoding.js";

export const MAX_LINE_BYTES = 2 ** 20;
export const DEFAULT_MAX_WORDS = 2000;
/** The size limit of a sentence, with its comments. A `maxWords` of over 16,000 raises it. */
export const MAX_SENTENCE_BYTES = 2 ** 24;

export interface BlockOptions {
  /** The name that messages give the input. */
  file?: string;
  /** The input's encoding, such as `windows-1250`, if it is neither UTF-8 nor UTF-16. */
  encoding?: string;
  /** The longest sentence that is accepted; 2,000 words by default. */
  maxWords?: number;
  /** Reads a cycle, or a HEAD that is no word's id, as unknown heads. Use it for input whose trees will be replaced. */
  forgiveHeads?: boolean;
  /** @internal Reads every HEAD as unknown. */
  ignoresHeads?: boolean;
}

export interface Block {
  /** The content, in UTF-8 that has not been checked yet. */
  bytes: Uint8Array;
  file: string;
  firstLine: number;
  dialect: Dialect;
  maxWords: number;
  forgiveHeads?: boolean;
  ignoresHeads?: boolean;
  /** Whether the last sentence ran far past the limits, so that its remainder was dropped. */
  isCutShort: boolean;
}

const FIRST_BYTE_OF_MARK = 0xef;
/** Small chunks keep a block's strings short-lived, which makes garbage collection cheap. */
const CHUNK_BYTES = 2 ** 16;

/** Follows lines across chunks, to find where sentences end. */
class BoundaryFinder {
  /** The number of complete lines so far. */
  lines = 0;
  linesAtBoundary = 0;
  /** The bytes so far in the current line. */
  lineBytes = 0;
  /** The bytes so far in the current sentence. */
  sentenceBytes = 0;
  private firstNonSpace = 0;
  private hasRows = false;

  /** The offset just past the chunk's last sentence (or its first, if `stopAtFirst`), or -1 if none ends. */
  scan(chunk: Uint8Array, stopAtFirst: boolean): number {
    let boundary = -1;
    for (let start = 0; start < chunk.length; ) {
      const feed = chunk.indexOf(LINE_FEED, start);
      const end = feed < 0 ? chunk.length : feed;
      for (let i = start; this.firstNonSpace === 0 && i < end; i++)
        if (chunk[i] > SPACE) this.firstNonSpace = chunk[i];
      this.lineBytes += end - start;
      this.sentenceBytes += end - start;
      if (feed < 0) break;
      start = feed + 1;
      if (this.endLine()) {
        boundary = start;
        if (stopAtFirst) break;
      }
    }
    return boundary;
  }

  /** Returns whether the line ends a sentence. A blank line that follows only comments does not. */
  private endLine(): boolean {
    const { firstNonSpace } = this;
    this.lines++;
    this.lineBytes = this.firstNonSpace = 0;
    if (firstNonSpace !== 0) this.hasRows ||= firstNonSpace !== HASH && firstNonSpace !== FIRST_BYTE_OF_MARK;
    else if (this.hasRows) {
      this.hasRows = false;
      this.linesAtBoundary = this.lines;
      this.sentenceBytes = 0;
      return true;
    }
    return false;
  }
}

export async function* splitIntoBlocks(
  source: ByteSource,
  options: BlockOptions = {},
): AsyncGenerator<Block> {
  const { file = "input", maxWords = DEFAULT_MAX_WORDS, forgiveHeads, ignoresHeads } = options;
  // Room for comments, multiword tokens and empty nodes; the reader applies the exact limit.
  const maxLines = 3 * maxWords + 100_000;
  const maxBytes = Math.max(MAX_SENTENCE_BYTES, 1000 * maxWords);
  const finder = new BoundaryFinder();
  let dialect: Dialect | undefined;
  let pending: Uint8Array[] = [];
  let firstLine = 1;
  let isDropping = false;

  function takeBlock(isCutShort: boolean): Block {
    const bytes = concatenate(pending);
    pending = [];
    dialect ??= detectDialect(new TextDecoder().decode(bytes.subarray(0, CHUNK_BYTES)));
    return { bytes, file, firstLine, dialect, maxWords, forgiveHeads, ignoresHeads, isCutShort };
  }

  for await (const bytes of toUtf8(source, file, options.encoding)) {
    for (let offset = 0; offset < bytes.length; ) {
      const chunk = bytes.subarray(offset, offset + CHUNK_BYTES);
      const boundary = finder.scan(chunk, isDropping);
      if (boundary >= 0 && !isDropping) {
        pending.push(chunk.subarray(0, boundary));
        yield takeBlock(false);
      }
      if (boundary >= 0) firstLine = finder.linesAtBoundary + 1;
      if (isDropping) {
        isDropping = boundary < 0;
        offset += isDropping ? chunk.length : boundary;
        continue;
      }
      offset += chunk.length;
      if (boundary < chunk.length) pending.push(chunk.subarray(Math.max(boundary, 0)));
      isDropping =
        finder.lineBytes > MAX_LINE_BYTES ||
        finder.sentenceBytes > maxBytes ||
        finder.lines - finder.linesAtBoundary > maxLines;
      if (isDropping) yield takeBlock(true);
    }
  }
  if (pending.length > 0) yield takeBlock(false);
}
