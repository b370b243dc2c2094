/** Streams the elements of one name from an XML file, each as a small tree. */
import { SaxesParser } from "saxes";
import type { Place } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { DEEPEST_PHRASE } from "./phrase.js";

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
  place: Place;
}

/** Not those within one another. */
export function descendants({ children }: Element, name: string): Element[] {
  return children.flatMap((child) => (child.name === name ? child : descendants(child, name)));
}

/** Files may have been joined, so there may be several documents. */
export async function* elementsOf(
  lines: AsyncIterable<[string, number]>,
  file: string,
  wanted: string,
): AsyncGenerator<Element> {
  const parser = new SaxesParser({ fragment: true, position: false });
  const [open, finished]: Element[][] = [[], []];
  let place: Place = { file, line: 1 };
  parser.on("error", ({ message }) => {
    throw InputError.at(place, `this is not well-formed XML: ${message}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length === 0 && name !== wanted) return;
    if (open.length > DEEPEST_PHRASE) throw InputError.at(place, `the XML nests over ${DEEPEST_PHRASE} deep`);
    const element = { name, attributes: attributes as Element["attributes"], children: [], text: "", place };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (text) => {
      if (open.length > 0) open[open.length - 1].text += text;
    });
  }
  parser.on("closetag", () => {
    const element = open.pop();
    if (element && open.length === 0) finished.push(element);
  });
  for await (const [text, line] of lines) {
    place = { file, line };
    parser.write(`${text.replace(/<\?xml\s[^>]*>|<!DOCTYPE[^>[]*>/g, "")}\n`);
    yield* finished.splice(0);
  }
  parser.close();
}
