/** The tags, lemmas and features of a language's words. */
import { BLANK } from "../../conll/sentence.js";
import type { Configuration } from "../labels/configuration.js";
import type { Linearizer } from "../linearizer.js";
import type { Arc } from "./attachment.js";
import { firstWord, type Piece } from "./pieces.js";
import { featuresInName, guessTag, validFeatures, validTag } from "./universal.js";

export interface Analysis {
  lemma: string;
  upos: string;
  feats: string;
}

const LITERAL_TAGS = { String: "PROPN", Int: "NUM", Float: "NUM" };

export class Morphology {
  private readonly linearizer: Linearizer;
  private readonly configuration: Configuration;
  private readonly lemmas = new Map<string, string>();
  private readonly analyses = new Map<string, Analysis>();

  constructor(linearizer: Linearizer, configuration: Configuration) {
    this.linearizer = linearizer;
    this.configuration = configuration;
  }

  /**
   * A function's lemma is its first form, unless its name has another: `can_VV` begins with "be able to". Empty if it
   * has no words.
   */
  lemmaOf(name: string): string {
    const known = this.lemmas.get(name);
    if (known !== undefined) return known;
    const forms = this.linearizer.paradigm(name).map(firstWord).filter(Boolean);
    const lemma = forms.find((form) => name.startsWith(`${form}_`)) ?? forms[0] ?? "";
    this.lemmas.set(name, lemma);
    return lemma;
  }

  analyse(piece: Piece, arc: Arc): Analysis {
    const { text, node, field } = piece;
    const { literal, name } = node.tree;
    if (literal)
      return {
        lemma: text,
        upos: validTag(this.configuration.tags.get(literal) ?? LITERAL_TAGS[literal]),
        feats: BLANK,
      };
    const key = `${name} ${field} ${text} ${arc.isLexical || `${arc.label} ${arc.rule?.upos ?? arc.rule?.helperCategory}`}`;
    const analysis =
      this.analyses.get(key) ?? (arc.isLexical ? this.analyseLeaf(piece) : this.analyseOther(piece, arc));
    this.analyses.set(key, analysis);
    return analysis;
  }

  private analyseLeaf({ text, node: { tree, category }, field }: Piece): Analysis {
    const { tags, features, formNames, words } = this.configuration;
    const upos = validTag(tags.get(category) ?? guessTag(text, ""));
    const lemma = this.lemmaOf(tree.name) || text;
    const key = `${category} ${field}`;
    const name = this.linearizer.concrete.fieldNames.get(category)?.[field] ?? formNames.get(key) ?? "";
    const listed = words.get(text)?.lemma === lemma ? words.get(text) : words.get(lemma);
    return {
      lemma,
      upos,
      feats: validFeatures(listed?.feats ?? "", features.get(key) ?? featuresInName(name, upos)),
    };
  }

  private analyseOther({ text, node }: Piece, { label, rule }: Arc): Analysis {
    const { tags, helperTags, formNames, words } = this.configuration;
    const helper =
      rule?.helperCategory && (helperTags.get(rule.helperCategory) ?? tags.get(rule.helperCategory));
    const ofLeaf = node.args.length === 0 ? tags.get(node.category) : undefined;
    const upos = validTag(rule?.upos ?? helper ?? ofLeaf ?? guessTag(text, label));
    const { lemma = text, feats = featuresInName(formNames.get(`"${text}"`) ?? "", upos) } =
      words.get(text) ?? {};
    return { lemma, upos, feats: validFeatures(feats, label === "neg" ? "Polarity=Neg" : "") };
  }
}
