/** A feature model as data, and its canonical text. docs/features.md describes the language. */

/** One thing that a template reads: `s0.ldep.upos`, `s0.deprel`, `agree(h,d).feats[Case]`. */
export interface Atom {
  /** One or two paths to a node: an anchor, then steps. */
  addresses: string[][];
  /** A key of OPERATIONS. Without it, the atom reads the node's attribute. */
  operation?: string;
  bins?: number[];
  /** A property of words, or a name from the model's attributes. */
  attribute?: string;
}

export interface Template {
  name: string;
  atoms: Atom[];
}

export interface FeatureModel {
  /** Each attribute's alternatives, in order of preference. An alternative combines some properties. */
  attributes: Map<string, string[][]>;
  /** The templates of each classifier. */
  sections: Map<string, Template[]>;
}

/** The sections that a parser has, each with a test of the anchors that its templates may start from. */
export type Scopes = Readonly<Record<string, { anchors: RegExp; described: string }>>;

export function formatAtom({ addresses, operation, bins, attribute }: Atom): string {
  const paths = addresses.map((address) => address.join("."));
  const call = operation && `${operation}${bins ? `[${bins.join(",")}]` : ""}`;
  const parts = paths.length === 2 ? [`${call}(${paths.join(",")})`, attribute] : [paths[0], call, attribute];
  return parts.filter((part) => part !== undefined).join(".");
}

export function formatFeatureModel({ attributes, sections }: FeatureModel): string {
  const lines = attributes.size > 0 ? ["[attributes]"] : [];
  for (const [name, alternatives] of attributes) {
    lines.push(`${name} = ${alternatives.map((properties) => properties.join(" + ")).join(" | ")}`);
  }
  for (const [section, templates] of sections) {
    lines.push("", `[${section}]`);
    for (const { name, atoms } of templates) lines.push(`${name}: ${atoms.map(formatAtom).join(" + ")}`);
  }
  return `${lines.join("\n").trimStart()}\n`;
}
