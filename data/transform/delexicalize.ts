/** Hides what ties a treebank to its language, so that its parser can serve another. */
import { BLANK, type Columns, type Sentence, universalLabel } from "../conll/sentence.js";
import { type Options, option } from "../options/option.js";
import { withTextOfForms } from "./forms.js";

export const DELEX_OPTIONS = {
  keepFeats: option.boolean("when delexicalizing, keep FEATS"),
  stripSubtypes: option.boolean("when delexicalizing, turn nmod:poss into nmod"),
};

export type DelexOptions = Options<typeof DELEX_OPTIONS>;

function stripEnhancedSubtypes(deps: string): string {
  return [...new Set(deps.split("|").map((arc) => arc.split(":", 2).join(":")))].join("|");
}

export function withoutSubtypes<Line extends Columns>(line: Line): Line {
  return { ...line, deprel: universalLabel(line.deprel), deps: stripEnhancedSubtypes(line.deps) };
}

export function delexicalize(sentence: Sentence, { keepFeats, stripSubtypes }: DelexOptions = {}): Sentence {
  function hide<Line extends Columns>(line: Line): Line {
    const hidden = { ...line, form: BLANK, lemma: BLANK, xpos: BLANK, feats: keepFeats ? line.feats : BLANK };
    return stripSubtypes ? withoutSubtypes(hidden) : hidden;
  }
  return withTextOfForms({
    ...sentence,
    words: sentence.words.map(hide),
    multiwordTokens: sentence.multiwordTokens.map(hide),
    emptyNodes: sentence.emptyNodes.map(hide),
  });
}
