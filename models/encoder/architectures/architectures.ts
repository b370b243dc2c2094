/** The families of encoders that Stemma runs. */
import * as v from "valibot";
import { InputError } from "../../../data/errors/errors.js";
import type { Architecture, ConfigJson } from "./architecture.js";
import { bert, distilbert, electra, roberta } from "./bert.js";
import { modernbert } from "./modernbert.js";

interface Family {
  /** Throws a `ValiError` for a config that it cannot run. */
  architecture(json: ConfigJson): Architecture;
  /** The tokenizer class that `transformers` uses if an encoder names none. */
  tokenizerClass: string;
}

/** The families, keyed by `model_type`. */
const FAMILIES: Record<string, Family> = {
  bert: { architecture: bert, tokenizerClass: "BertTokenizer" },
  roberta: { architecture: roberta, tokenizerClass: "RobertaTokenizer" },
  "xlm-roberta": { architecture: roberta, tokenizerClass: "XLMRobertaTokenizer" },
  camembert: { architecture: roberta, tokenizerClass: "CamembertTokenizer" },
  distilbert: { architecture: distilbert, tokenizerClass: "BertTokenizer" },
  electra: { architecture: electra, tokenizerClass: "BertTokenizer" },
  modernbert: { architecture: modernbert, tokenizerClass: "PreTrainedTokenizerFast" },
};

/** `encoder` is the encoder's name in errors. */
export function familyOf(json: ConfigJson, encoder: string): Family {
  // The first BERTs have no `model_type`.
  const type = json.model_type ?? ("type_vocab_size" in json ? "bert" : "unknown");
  if (typeof type === "string" && Object.hasOwn(FAMILIES, type)) return FAMILIES[type];
  const [found, known] = [typeof type === "string" ? type : "unknown", Object.keys(FAMILIES).join(", ")];
  throw InputError.at({ file: encoder }, `its architecture is ${found}; an encoder must be one of ${known}`);
}

export function parseArchitecture(json: ConfigJson, encoder: string): Architecture {
  try {
    return familyOf(json, encoder).architecture(json);
  } catch (error) {
    if (!v.isValiError(error)) throw error;
    const [issue] = error.issues;
    const value = JSON.stringify(issue.path?.at(-1)?.value) ?? "missing";
    throw InputError.at(
      { file: encoder },
      `${v.getDotPath(issue)} in its config.json is ${value.slice(0, 80)}, which Stemma cannot run`,
    );
  }
}
