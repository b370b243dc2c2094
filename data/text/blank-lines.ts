/** Counts the blank lines that have text after them, in a stream of pieces. Such lines give no sentence. */
export class BlankLines {
  count = 0;
  /** The line number of the first blank line. */
  first?: number;
  private line = 1;
  /** The last line that had text. */
  private filled = 0;
  private endsInReturn = false;

  add(piece: string): void {
    const text = this.endsInReturn ? piece.replace(/^\n/, "") : piece;
    this.endsInReturn = piece.endsWith("\r");
    for (const [i, part] of text.split(/\r\n?|\n/).entries()) {
      if (i > 0) this.line++;
      if (this.line === this.filled || !/[^\s\p{Cf}]/u.test(part)) continue;
      if (this.line > this.filled + 1) this.first ??= this.filled + 1;
      this.count += this.line - this.filled - 1;
      this.filled = this.line;
    }
  }

  warning(file: string): string | undefined {
    if (this.first === undefined) return undefined;
    const lines =
      this.count === 1 ? "this blank line gives" : `${this.count} blank lines, from this one on, give`;
    return `${file}:${this.first}: ${lines} no sentence, so later sentences are out of step with the lines of a translation`;
  }
}
