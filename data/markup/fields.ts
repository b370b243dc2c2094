/** Reads SIL's standard format, in which a field is a line that begins with a backslash and a marker. */
import { MAX_LINE_BYTES } from "../conll/blocks.js";
import { InputError } from "../errors/errors.js";
import type { NumberedLines } from "./source.js";

export interface Field {
  marker: string;
  /** The content after the marker and one space. Further spaces are kept, since they place words in columns. */
  value: string;
  line: number;
  followsBlankLine: boolean;
}

const FIELD = /^\s*\\([^\s\\]+)\s?(.*)/s;

/** A line without a marker continues the field above it. */
export async function* fieldsOf(lines: NumberedLines, file: string): AsyncGenerator<Field> {
  let field: Field | undefined;
  let followsBlankLine = false;
  for await (const [written, line] of lines) {
    const text = written.trimEnd();
    const [, marker, value] = FIELD.exec(text) ?? [];
    if (marker !== undefined) {
      if (field) yield field;
      field = { marker, value, line, followsBlankLine };
    } else if (field && text !== "") {
      field.value += field.value === "" ? text : ` ${text}`;
      if (field.value.length > MAX_LINE_BYTES)
        throw InputError.at(
          { file, line: field.line },
          "the field is longer than 1 MB; is this the right file?",
        );
    }
    followsBlankLine = text === "";
  }
  if (field) yield field;
}
