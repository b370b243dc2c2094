/** Finds the files of a corpus, and names the output of each. */
import { realpath, stat } from "node:fs/promises";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import {
  CONLL_FILES,
  describeLeftOut,
  type FileFormat,
  filesBelow,
  isFolder,
  isOfFormat,
  TEXT_FILES,
} from "../../../data/files/folders.js";
import { isOrdinaryFile } from "../../../data/files/output.js";
import { displayName, listPaths, type Paths } from "../../../data/files/paths.js";
import { INTERLINEAR_FILES } from "../../../data/interlinear/detection.js";
import type { InputOptions } from "../batch/read-input.js";

export interface CorpusFile {
  path: string;
  /** The output's path within the output folder, with `/` between folders. */
  output: string;
  bytes: number;
}

/** The shards of a corpus often have no extension, as `wiki_00` has none. */
const UNNAMED_FILES: FileFormat = { name: "text", extension: /(^|[\\/])[^.\\/]*$/ };

function formatsFor(input: InputOptions["input"] = "auto"): FileFormat[] {
  if (input === "conllu") return [CONLL_FILES];
  if (input === "interlinear") return [INTERLINEAR_FILES, TEXT_FILES];
  return [TEXT_FILES, UNNAMED_FILES, ...(input === "auto" ? [CONLL_FILES, INTERLINEAR_FILES] : [])];
}

/** `a.txt.gz` becomes `a.conllu.gz`. If it keeps its extension, it becomes `a.txt.conllu.gz`. */
function outputName(name: string, keepsExtension: boolean): string {
  const [, stem, extension = "", gzip] = /^(.+?)(\.(?!gz$)[a-z][\w-]*)?(\.gz)?$/is.exec(
    name,
  ) as RegExpExecArray;
  return `${stem}${keepsExtension && extension !== ".conllu" ? extension : ""}.conllu${gzip ? ".gz" : ""}`;
}

type OnFault = (path: string, error: InputError) => void;

async function withOutputs(
  files: readonly { path: string; name: string }[],
  onFault: OnFault,
): Promise<CorpusFile[]> {
  // Some file systems ignore letter case.
  const keyOf = (name: string): string => outputName(name, false).toLowerCase();
  const counts = new Map<string, number>();
  for (const { name } of files) counts.set(keyOf(name), 1 + (counts.get(keyOf(name)) ?? 0));
  const byOutput = new Map<string, CorpusFile>();
  for (const { path, name } of files) {
    const output = outputName(name, counts.get(keyOf(name)) !== 1);
    const other = byOutput.get(output)?.path;
    const bytes = (await stat(path).catch(() => undefined))?.size ?? 0;
    if (other === undefined) byOutput.set(output, { path, output, bytes });
    else
      onFault(
        path,
        InputError.at({ file: path }, `this and ${other} would both be written to ${output}; rename one`),
      );
  }
  return [...byOutput.values()];
}

/** One folder stands for its content. Among several inputs, a folder keeps its name. */
export async function corpusFiles(
  inputs: Paths,
  outputFolder: string,
  { input, onWarning }: InputOptions,
  onFault: OnFault,
): Promise<CorpusFile[]> {
  const [paths, formats] = [listPaths(inputs), formatsFor(input)];
  const realOutput = await realpath(outputFolder).catch(() => resolve(outputFolder));
  const files: { path: string; name: string }[] = [];
  async function isWanted(path: string): Promise<boolean> {
    // A file that cannot be read is taken, so that it is reported.
    for (const format of formats) if (await isOfFormat(path, format).catch(() => true)) return true;
    return false;
  }
  for (const root of paths) {
    if (!(await isFolder(root))) {
      if (await isOrdinaryFile(root)) files.push({ path: root, name: basename(root) });
      else
        throw new UsageError(msg`${flag("outputDir")} needs files or folders, and not ${displayName(root)}`);
      continue;
    }
    const [prefix, others] = [paths.length > 1 ? basename(resolve(root)) : "", [] as string[]];
    if ([realOutput, join(realOutput, prefix)].includes(await realpath(root)))
      throw new UsageError(`the output would be mixed with the input in ${root}; name another folder`);
    for await (const path of filesBelow(root, new Set([realOutput]), onFault)) {
      if (await isWanted(path))
        files.push({ path, name: join(prefix, relative(root, path)).replaceAll(sep, "/") });
      else others.push(path);
    }
    const names = [...new Set(formats.map(({ name }) => name))].join(" or ");
    if (others.length > 0) onWarning?.(describeLeftOut(root, others, names));
  }
  if (files.length === 0)
    throw InputError.at(
      { file: paths.join(", ") },
      "found no file to parse; check the path, or name the files",
    );
  return withOutputs(files, onFault);
}
