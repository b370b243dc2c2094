/** The flags that say what to train. */
import { type Command, Option } from "commander";
import { BACKEND_NAMES } from "../../models/neural/backends/backend.js";
import { DECODERS, UPDATE_RULES } from "../../parser/graph/design.js";
import { MAX_BATCH_SIZE, MAX_HIDDEN, MAX_LAYERS } from "../../parser/neural/design.js";
import { PARSER_NAMES, PRESET_NAMES } from "../../parser/pipeline/options.js";
import { MAX_BEAM, SYSTEM_NAMES } from "../../parser/transition/design.js";
import { decimal, integer } from "./common.js";
import { addDelexOptions, addFunctionHeadOptions, addOovOptions } from "./preprocessing.js";

export function addDesignOptions(command: Command): Command {
  const choice = (flag: string, description: string, choices: readonly string[]): Option =>
    new Option(flag, description).choices(choices);
  return command
    .addOption(choice("--parser <kind>", "the kind of parser (default: transition)", PARSER_NAMES))
    .addOption(
      choice("--preset <name>", "several parsers that vote: slower, and more accurate", PRESET_NAMES),
    )
    .option(
      "--features <name|file>",
      "default, thesis-default, thesis-optimised, a feature file or MaltParser XML",
    )
    .addOption(choice("--system <name>", "transition: the system (default: stack-lazy)", SYSTEM_NAMES))
    .option("--beam <n>", "transition: the beam's width (default: 1, greedy)", integer(1, MAX_BEAM))
    .option("--order <n>", "graph: 1 for arcs (default), 2 for siblings and grandchildren too", integer(1, 2))
    .addOption(choice("--decoder <name>", "graph and neural: the search (default: by order)", DECODERS))
    .option(
      "--threshold <x>",
      "graph: the least gain for which the approximate decoder moves an arc",
      decimal,
    )
    .addOption(choice("--update <rule>", "graph: how weights are learnt (default: perceptron)", UPDATE_RULES))
    .option("--layers <n>", "neural: the layers of the BiLSTM (default: 3)", integer(1, MAX_LAYERS))
    .option("--hidden <n>", "neural: the width of each direction (default: 160)", integer(1, MAX_HIDDEN))
    .option("--vectors <file>", "neural: pretrained word vectors")
    .option(
      "--batch-size <words>",
      "neural: the words in an update (default: up to 1,000)",
      integer(1, MAX_BATCH_SIZE),
    )
    .addOption(
      choice(
        "--backend <name>",
        "neural: what does the arithmetic (default: the first that loads)",
        BACKEND_NAMES,
      ),
    )
    .option("--epochs <n>", "passes over the training data (default: by parser)", integer(1))
    .option("--from <model>", "go on from an existing model");
}

export function addPreprocessorOptions(command: Command): Command {
  command
    .option("--tagger", "add a tagger for UPOS, XPOS, FEATS and lemmas")
    .option("--no-jackknife", "tagger: train the parser on gold tags, which is quicker")
    .option("--clusters <file>", "let the tagger and parsers use word clusters")
    .option("--delex", "hide forms, lemmas, XPOS and FEATS from the parser");
  addDelexOptions(command).option("--function-head", "parse with function words as heads, and convert back");
  return addOovOptions(addFunctionHeadOptions(command));
}
