/** Hides what ties a treebank to its language, so that its parser can serve another. */
import { BLANK, type Columns, type Sentence, universalLabel } from "../conll/sentence.js";
import { withTextOfForms } from "./forms.js";

export interface DelexOptions {
  /** Keeps FEATS, which are otherwise hidden with forms, lemmas and XPOS. */
  keepFeats?: boolean;
  /** Turns `nmod:poss` into `nmod`, since languages differ in their subtypes. */
  stripSubtypes?: boolean;
}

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
