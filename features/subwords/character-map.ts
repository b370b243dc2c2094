/** SentencePiece's precompiled normalizer: a double-array trie from UTF-8 to replacements. */

/** Graphemes with fewer bytes than this are looked up whole, as in Hugging Face's tokenizers. */
const WHOLE_GRAPHEME_BYTES = 6;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];

export function characterMap(base64: string): (text: string) => string {
  const blob = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const trieBytes = new DataView(blob.buffer).getUint32(0, true);
  const units = new Uint32Array(blob.buffer, 4, trieBytes / 4);
  const replacements = blob.subarray(4 + trieBytes);
  const offsetOf = (unit: number): number => (unit >>> 10) << ((unit & 0x200) >>> 6);

  /** The replacement for the shortest prefix that has one. */
  function replacementOf(bytes: Uint8Array): string | undefined {
    let node = offsetOf(units[0]);
    for (const byte of bytes) {
      const unit = units[node ^ byte];
      if (byte === 0 || (unit & 0x800000ff) !== byte) return undefined;
      node ^= byte ^ offsetOf(unit);
      if ((unit & 0x100) === 0) continue;
      const start = units[node] & 0x7fffffff;
      return decoder.decode(replacements.subarray(start, replacements.indexOf(0, start)));
    }
    return undefined;
  }

  function normalize(grapheme: string): string {
    const bytes = encoder.encode(grapheme);
    const whole = bytes.length < WHOLE_GRAPHEME_BYTES ? replacementOf(bytes) : undefined;
    return whole ?? Array.from(grapheme, (one) => replacementOf(encoder.encode(one)) ?? one).join("");
  }

  const segmenter = new Intl.Segmenter("en");
  return (text) => Array.from(segmenter.segment(text), ({ segment }) => normalize(segment)).join("");
}
