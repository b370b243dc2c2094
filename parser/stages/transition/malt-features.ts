/** Translates MaltParser's XML feature models into our feature language. */
import { SaxesParser } from "saxes";
import { quote } from "../../../data/conll/faults.js";
import { type Fault, InputError } from "../../../data/errors/errors.js";
import { parseFeatureModel, splitOutsideBrackets } from "../../../features/templates/feature-file.js";
import type { FeatureModel, Template } from "../../../features/templates/feature-model.js";
import { TRANSITION_SCOPES } from "./anchors.js";

class Untranslatable extends Error {}

const COLUMNS = {
  FORM: "form",
  LEMMA: "lemma",
  CPOSTAG: "upos",
  UPOSTAG: "upos",
  UPOS: "upos",
  XPOSTAG: "xpos",
  XPOS: "xpos",
  POSTAG: "postag",
  FEATS: "feats",
};

const STEPS = {
  head: "head",
  ldep: "ldep",
  rdep: "rdep",
  rdep2: "rdep",
  lsib: "lsib",
  rsib: "rsib",
  pred: "prev",
  succ: "next",
  anc: "top",
  panc: "anc",
  ldesc: "first",
  pldesc: "ldesc",
  rdesc: "last",
  prdesc: "rdesc",
};

const COUNTS = { ldep: "lcount", rdep: "rcount", dep: "deps" };

function lookUp(table: Readonly<Record<string, string>>, name: string, kind: string): string {
  const known = Object.keys(table).find((key) => key.toLowerCase() === name.toLowerCase());
  if (known !== undefined) return table[known];
  throw new Untranslatable(`Stemma has no ${kind} ${quote(name)}; it has ${Object.keys(table).join(", ")}`);
}

function splitCall(text: string): { name: string; args: string[] } {
  const [, name, args] = /^(\w+)\((.*)\)$/.exec(text) ?? [];
  if (name !== undefined) return { name, args: splitOutsideBrackets(args, ",") };
  throw new Untranslatable(`cannot read ${quote(text)}; write it like InputColumn(POSTAG, Stack[0])`);
}

class Translator {
  private readonly places: Record<string, string>;

  /** In a model that uses Lookahead, Input holds only the words that SWAP has put back. */
  constructor(hasLookahead: boolean) {
    this.places = {
      Stack: "s",
      Input: hasLookahead ? "swapped" : "b",
      Lookahead: "unread",
      Left: "s",
      Right: "b",
      LeftContext: "lpassed",
      RightContext: "rpassed",
    };
  }

  feature(text: string): string {
    const { name, args } = splitCall(text);
    const [first, second, third] = args;
    switch (`${name}/${args.length}`) {
      case "InputColumn/2":
        return `${this.address(second)}.${lookUp(COLUMNS, first, "column")}`;
      case "OutputColumn/2":
        return `${this.address(second)}.${lookUp({ DEPREL: "deprel" }, first, "output column")}`;
      case "Merge/2":
      case "Merge3/3":
        return args.map((arg) => this.feature(arg)).join(" + ");
      case "Split/2":
        return this.feature(first).replace(/\.feats$/, ".feat");
      case "Prefix/2":
      case "Suffix/2":
        return this.feature(first).replace(
          /\w+$/,
          (column) => `${name.toLowerCase()}[${second},${column === "postag" ? "xpos" : column}]`,
        );
      case "Exists/1":
        return `${this.address(first)}.exists`;
      case "OutputArc/3":
        return `arc(${this.address(second)},${this.address(third)})`;
      case "Distance/3":
        return `distance[${third.replaceAll("|", ",")}](${this.address(first)},${this.address(second)})`;
      case "NumOf/3":
        return `${this.address(first)}.${lookUp(COUNTS, second.replace(/s$/i, ""), "count")}[${third.replaceAll("|", ",")}]`;
      default:
        throw new Untranslatable(
          `Stemma has no counterpart of ${name} with ${args.length} arguments; see docs/features.md`,
        );
    }
  }

  private address(text: string): string {
    const [, place, index] = /^(\w+)\[(\d+)\]$/.exec(text) ?? [];
    if (place !== undefined) return lookUp(this.places, place, "list of words") + Number(index);
    const { name, args } = splitCall(text);
    return `${this.address(args.join())}.${lookUp(STEPS, name, "address function")}`;
  }
}

interface WrittenFeature {
  text: string;
  line: number;
}

/** Returns the features of the file's first model, which is the one that MaltParser uses. Submodels are joined. */
function listFeatures(xml: string, file: string): WrittenFeature[] {
  const parser = new SaxesParser();
  const features: WrittenFeature[] = [];
  let open: WrittenFeature | undefined;
  let models = 0;
  function addText(text: string): void {
    if (open) open.text += text.replace(/\s+/g, "");
  }
  parser.on("opentag", ({ name }) => {
    if (name === "featuremodel") models++;
    if (name === "feature" && models <= 1) open = { text: "", line: parser.line };
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    if (open) features.push(open);
    open = undefined;
  });
  parser.on("error", ({ message }) => {
    throw InputError.at(
      { file, line: parser.line },
      `the XML is broken: ${message.replace(/^\d+:\d+: /, "")}`,
    );
  });
  // XML allows nothing before its declaration, but editors leave blank lines there.
  parser.write(xml.replace(/^(\s*)<\?xml[^>]*\?>/, "$1")).close();
  if (features.length > 0) return features;
  throw InputError.at({ file }, "found no <feature> element; is this a MaltParser feature model?");
}

const MAX_FEATURE_LENGTH = 2000;

/** MaltParser picks a move and its label at once, so both of our classifiers get every feature. */
export function parseMaltFeatures(xml: string, file: string): FeatureModel {
  const features = listFeatures(xml, file);
  const translator = new Translator(features.some(({ text }) => text.includes("Lookahead[")));
  const faults: Fault[] = [];
  const lines = features.map(({ text, line }) => {
    try {
      if (text.length > MAX_FEATURE_LENGTH) throw new Untranslatable("the feature is too long; split it");
      return `malt: ${translator.feature(text)}`;
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      faults.push({ file, line, message: error.message });
      return "";
    }
  });
  if (faults.length > 0) throw InputError.listing(faults, 25);

  const header = ["[attributes]", "postag = xpos | upos", "[move]"];
  const lineNumbers = [...header.map(() => 1), ...features.map(({ line }) => line)];
  const model = parseFeatureModel([...header, ...lines].join("\n"), TRANSITION_SCOPES, file, lineNumbers);
  model.sections.set("label", withDirection(model));
  return model;
}

/**
 * Adds the arc's direction to each template. MaltParser's joint class includes the direction, but a label's class does
 * not.
 */
function withDirection({ sections }: FeatureModel): Template[] {
  const direction = { addresses: [["h"], ["d"]], operation: "direction" };
  return (sections.get("move") ?? []).map(({ name, atoms }) => ({ name, atoms: [direction, ...atoms] }));
}
