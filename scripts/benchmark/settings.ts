/** The treebanks and training flags that several suites use. */
import { MULTILINGUAL_ENCODER } from "../../parser/engine/model/ready.js";

export const ENGLISH = "ud/en_ewt";
export const SWEDISH = "ud/sv_lines";
export const HUNGARIAN = "ud/hu_szeged";
export const LATIN = "ud/la_perseus";
export const POLISH = "ud/pl_sz";

export const GRAPH = "--parser graph";
export const ACCURATE = "--preset accurate";
export const NEURAL = "--parser neural";
export const BEST = "--preset best";
export const TOKENIZER = "--tokenizer";
export const ENCODER = `--encoder ${MULTILINGUAL_ENCODER}`;
export const LARGE_ENCODER = "--encoder FacebookAI/xlm-roberta-large";
/** A tokenizer changes nothing in the network, so one English model serves the suites on words and on raw text. */
export const ENCODER_PIPELINE = `${TOKENIZER} ${ENCODER}`;
