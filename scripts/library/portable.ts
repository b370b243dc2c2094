/** The functions of the library that need no Node. */
import * as reader from "../../data/conll/reader.js";
import { names } from "../../data/options/unknown.js";
import { checked } from "./checked.js";

export const READING = names("encoding", "maxWords", "forgiveHeads", "ignoresHeads", "onInvalid");

export const parseConll = checked(reader.parseConll, 1, { ...READING, ...names("file") });
export const readSentences = checked(reader.readSentences, 1, { ...READING, ...names("file") });
