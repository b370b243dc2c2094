/** The flags of the preprocessors, which work both inside a model and as filters. */
import { type Command, Option } from "commander";
import { OOV_PICKS, OOV_TAGS } from "../../parser/oov/replacer.js";
import { decimal } from "./common.js";

export function addDelexOptions(command: Command): Command {
  return command
    .option("--keep-feats", "delex: keep FEATS")
    .option("--strip-subtypes", "delex: turn nmod:poss into nmod");
}

export function addTargetsOption(command: Command): Command {
  return command.option(
    "--targets <file>",
    "function heads: a tag and a label a line (default: Kohita's list)",
  );
}

export function addFunctionHeadOptions(command: Command): Command {
  return addTargetsOption(command).option(
    "--unmarked",
    "function heads: the paper's algorithm, which marks no arcs",
  );
}

export function addOovOptions(command: Command, { hasTagger = true } = {}): Command {
  command
    .option("--oov-thesaurus <file>", "replace unknown words with similar ones from a thesaurus")
    .option("--oov-vectors <file>", "replace them by word vectors")
    .option("--oov-suffix", "replace them by their suffix alone")
    .addOption(
      new Option(
        "--oov-pick <rule>",
        "the most similar word, or the one with the longest common suffix (default)",
      ).choices(OOV_PICKS),
    )
    .option("--oov-threshold <x>", "leave out the thesaurus's pairs with a lower score", decimal);
  const tags = new Option(
    "--oov-tags <from>",
    "tag the original words, or the replaced ones (default: retag)",
  );
  return hasTagger ? command.addOption(tags.choices(OOV_TAGS)) : command;
}
