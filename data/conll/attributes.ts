/** The `Name=Value|Name=Value` lists of MISC. */
import { BLANK } from "./sentence.js";

/** Replaces an attribute where it stands, or adds it at the end. */
export function setAttribute(list: string, name: string, value: string): string {
  const attributes = list === BLANK ? [] : list.split("|");
  const place = attributes.findIndex((attribute) => attribute.startsWith(`${name}=`));
  attributes[place < 0 ? attributes.length : place] = `${name}=${value}`;
  return attributes.join("|");
}
