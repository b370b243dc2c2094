/** A checked spec, from a YAML file or from a program, which knows where each of its parts was written. */

import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import * as v from "valibot";
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, stringify } from "yaml";
import { createFault, describeFault, type Fault, InputError } from "../../data/errors/errors.js";
import { forProgram, joinMessages, type Message, msg } from "../../data/errors/message.js";
import { displayName, STANDARD_STREAM } from "../../data/files/input.js";
import { MAX_HANDWRITTEN_BYTES, readText } from "../../data/files/text.js";
import { type ExperimentSpec, SPEC } from "./schema.js";

/** The keys that lead to a part of the spec. */
export type SpecPath = readonly (string | number)[];

export interface LoadedSpec {
  spec: ExperimentSpec;
  /** The spec as YAML. */
  text: string;
  /** The error for a mistake in the part of the spec at `path`. */
  mistakeAt(path: SpecPath, message: Message): Error;
  /** Resolves a file name that is written in the part of the spec at `path`. */
  locate(path: SpecPath, file: string): string;
}

function errorOf(faults: Fault[]): InputError {
  faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const lines = new Map(faults.map(describeFault).map((line) => [forProgram(line), line]));
  return new InputError(joinMessages([...lines.values()], "\n"), faults);
}

function check(value: unknown, faultAt: (path: SpecPath, message: Message) => Fault): ExperimentSpec {
  const result = v.safeParse(SPEC, value, { abortPipeEarly: true });
  if (result.success) return result.output;
  throw errorOf(
    result.issues.map(({ path = [], message }) =>
      faultAt(
        path.map(({ key }) => key as string | number),
        message,
      ),
    ),
  );
}

const withPath = (path: SpecPath, message: Message): Message =>
  path.length > 0 ? msg`${path.join(".")}: ${message}` : message;

/** The offset of the deepest key on the path that the document has. */
function offsetOf(document: Document, path: SpecPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step)
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const written = pair?.key ?? node;
    if (isNode(written)) offset = written.range?.[0] ?? offset;
  }
  return offset;
}

export async function readSpec(specFile: string): Promise<LoadedSpec> {
  const [file, text] = [
    displayName(specFile),
    (await readText(specFile, MAX_HANDWRITTEN_BYTES)).replace(/\r\n?/g, "\n"),
  ];
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const faultAt = (path: SpecPath, message: Message): Fault =>
    createFault({ file, line: lineAt(offsetOf(document, path)) }, withPath(path, message));
  const mistakeAt = (path: SpecPath, message: Message): Error => errorOf([faultAt(path, message)]);

  // Later errors mostly follow from the first.
  const [error] = document.errors;
  if (error)
    throw InputError.at({ file, line: lineAt(error.pos[0]) }, `this is not valid YAML: ${error.message}`);
  if (!isMap(document.contents))
    throw InputError.at({ file }, "found no spec; write at least the keys sources and tests");
  let value: unknown;
  try {
    value = document.toJS();
  } catch (cause) {
    throw InputError.at({ file }, `this is not valid YAML: ${(cause as Error).message}`);
  }

  function locate(path: SpecPath, written: string): string {
    const expanded = written.replace(/^~(?=\/)|\$\{(\w+)\}/g, (_, name: string | undefined) => {
      const replacement = name === undefined ? homedir() : process.env[name];
      if (!replacement) throw mistakeAt(path, `the environment variable ${name} is not set`);
      return replacement;
    });
    // A variable's value is relative to the shell's folder, not to the spec's.
    return written.startsWith("${") ? resolve(expanded) : resolve(dirname(specFile), expanded);
  }
  return { spec: check(value, faultAt), text, mistakeAt, locate };
}

/** Checks a spec that a program gives. Its paths are relative to the current folder. */
export function adoptSpec(value: ExperimentSpec): LoadedSpec {
  const spec = check(value, (path, message) => createFault({ file: "the spec" }, withPath(path, message)));
  return {
    spec,
    text: stringify(spec, { aliasDuplicateObjects: false }),
    mistakeAt: (path, message) => InputError.at({ file: "the spec" }, withPath(path, message)),
    locate: (_, file) => (file === STANDARD_STREAM ? file : resolve(file)),
  };
}
