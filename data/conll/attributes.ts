/** The `Name=Value|Name=Value` lists of FEATS and MISC. */
import { BLANK } from "./sentence.js";

/** Returns the `Name=Value` items of a list. */
export function itemsOf(list: string): string[] {
  return list === BLANK ? [] : list.split("|");
}

/** Returns the values of a list by their names. An item with no `=` has the empty string. */
export function attributesOf(list: string): Record<string, string> {
  return Object.fromEntries(
    itemsOf(list).map((item) => {
      const [name, ...value] = item.split("=");
      return [name, value.join("=")];
    }),
  );
}

/** Replaces an attribute where it stands, or adds it at the end. */
export function setAttribute(list: string, name: string, value: string): string {
  const attributes = itemsOf(list);
  const place = attributes.findIndex((attribute) => attribute.startsWith(`${name}=`));
  attributes[place < 0 ? attributes.length : place] = `${name}=${value}`;
  return attributes.join("|");
}

export function attributeOf(list: string, name: string): string | undefined {
  for (let at = list.indexOf(name); at >= 0; at = list.indexOf(name, at + 1)) {
    const start = at + name.length + 1;
    if (list[start - 1] !== "=" || (at > 0 && list[at - 1] !== "|")) continue;
    const end = list.indexOf("|", start);
    return list.slice(start, end < 0 ? undefined : end);
  }
  return undefined;
}

/** Like `setAttribute`, but the value `_` removes the attribute. */
export function withAttribute(list: string, name: string, value: string): string {
  const attributes = setAttribute(list, name, value).split("|");
  return attributes.filter((attribute) => attribute !== `${name}=${BLANK}`).join("|") || BLANK;
}

/** The order that UD requires of features, and of the values of one. */
export const byLowerCase = (a: string, b: string): number => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);

/** Sets a feature, and keeps FEATS sorted as UD requires. */
export function withFeature(feats: string, name: string, value: string): string {
  const features = withAttribute(feats, name, value).split("|");
  return features.sort(byLowerCase).join("|");
}
