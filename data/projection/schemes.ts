/** The annotation schemes that projected trees can be adapted to. */
import type { ArgumentNames } from "./valency.js";

export interface Scheme {
  /** The names of bundled rule sets. `preparation` runs first. */
  preparation?: string;
  corrections: string;
  labels: string;
  /** The column whose tags the scheme's rules read. */
  tagColumn: "upos" | "xpos";
  arguments: ArgumentNames;
}

/** Algorithm 5.4 of Wróblewska (2014). */
const ENGLISH_FUNCTIONS: Record<string, string[]> = {
  comp: ["OBL"],
  comp_fin: ["COMP"],
  comp_inf: ["XCOMP"],
  obj: ["OBJ", "COMP", "XCOMP"],
  obj_th: ["OBJ"],
  subj: ["SUBJ", "XCOMP-PRED", "OBL-AG"],
  pd: ["XCOMP-PRED"],
};

const UD_BY_KIND = new Map(
  Object.entries({ np: "iobj", adjp: "xcomp", infp: "xcomp", cp: "ccomp", advp: "advmod" }),
);
const POLISH_BY_KIND = new Map(
  Object.entries({ np: "obj_th", adjp: "pd", infp: "comp_inf", cp: "comp_fin" }),
);

export const SCHEMES: Record<"ud" | "polish", Scheme> = {
  ud: {
    corrections: "ud-corrections",
    labels: "ud-labels",
    tagColumn: "upos",
    arguments: {
      labelOf(functions: readonly string[], kind: string): string {
        if (functions.includes("subj")) return kind === "cp" || kind === "infp" ? "csubj" : "nsubj";
        if (kind === "np" && functions.includes("obj")) return "obj";
        return UD_BY_KIND.get(kind) ?? "obl";
      },
      corresponds: (label: string, projected: string): boolean => label === projected,
    },
  },
  polish: {
    preparation: "polish-functions",
    corrections: "polish-corrections",
    labels: "polish-labels",
    tagColumn: "xpos",
    arguments: {
      labelOf(functions: readonly string[], kind: string): string {
        const named = functions.find((name) => name === "subj" || name === "obj");
        return (
          named ??
          (kind === "np" && functions.includes("controllee") ? "pd" : (POLISH_BY_KIND.get(kind) ?? "comp"))
        );
      },
      corresponds: (label: string, projected: string): boolean =>
        ENGLISH_FUNCTIONS[label].includes(projected),
    },
  },
};

export const SCHEME_NAMES = Object.keys(SCHEMES) as (keyof typeof SCHEMES)[];
