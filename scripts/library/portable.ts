/** The part of the library that needs no Node. The command line never loads it, so there `Model` stays as it is. */
import * as reader from "../../data/conll/reader.js";
import { Model } from "../../parser/engine/model/model.js";
import { PARSE_OPTIONS } from "../../parser/engine/model/stages.js";
import { checked, names } from "./checked.js";

export const READING = names("encoding", "maxWords", "forgiveHeads", "ignoresHeads", "onInvalid");
export const LOADING = names("file", "onnxruntime", "stages", "encoder", "onDownload", "vectorCache");
const TOKENIZING = names("input", "offsets", "maxWords", "lang");

export function parseOptionsOf(model: Model | string): (object | undefined)[] {
  return (model as Model)?.definitions?.map(({ parseOptions }) => parseOptions) ?? [];
}

const ofStages = { declared: (_: unknown, model: Model) => parseOptionsOf(model) };
const methods = Model.prototype;
methods.parse = checked(methods.parse, 1, PARSE_OPTIONS, ofStages);
methods.parseAll = checked(methods.parseAll, 1, PARSE_OPTIONS, ofStages);
methods.parseText = checked(methods.parseText, 1, { ...PARSE_OPTIONS, ...TOKENIZING }, ofStages);
methods.tokenize = checked(methods.tokenize, 1, TOKENIZING);
Model.fromBytes = checked(Model.fromBytes, 1, LOADING);

export const parseConll = checked(reader.parseConll, 1, { ...READING, ...names("file") });
export const readSentences = checked(reader.readSentences, 1, { ...READING, ...names("file") });
