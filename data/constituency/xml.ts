/** Streams the elements of one name from an XML file, each as a small tree. */
import { SaxesParser } from "saxes";
import type { Place } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { overLimit } from "./limits.js";

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
  place: Place;
}

/** The descendants with this name, except those nested in another such descendant. */
export function descendants({ children }: Element, name: string): Element[] {
  return children.flatMap((child) => (child.name === name ? child : descendants(child, name)));
}

/** Accepts several concatenated documents. Elements for which `isIgnored` holds are not kept in memory. */
export async function* elementsOf(
  lines: AsyncIterable<[string, number]>,
  file: string,
  wanted: string,
  isIgnored: (element: Element) => boolean = () => false,
): AsyncGenerator<Element> {
  const parser = new SaxesParser({ fragment: true, position: false });
  /** The open elements, with undefined for one that is not kept. */
  const open: (Element | undefined)[] = [];
  const finished: Element[] = [];
  let place: Place = { file, line: 1 };
  let tree: Element | undefined;
  // `characters` counts only what is kept. The XML parser itself holds the text since the last tag.
  let [nodes, characters, lastTag] = [0, 0, 0];

  function passTag(isKept: boolean): void {
    if (isKept) characters += parser.position - lastTag;
    lastTag = parser.position;
  }

  function checkSize(held = 0): void {
    const error = overLimit(
      { depth: open.length, nodes, characters: characters + held },
      tree?.place ?? place,
    );
    if (error) throw error;
  }
  parser.on("error", ({ message }) => {
    throw InputError.at(place, `this is not well-formed XML: ${message}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name, attributes: attributes as Element["attributes"], children: [], text: "", place };
    const isKept = tree ? open.at(-1) !== undefined && !isIgnored(element) : name === wanted;
    if (isKept) {
      open.at(-1)?.children.push(element);
      tree ??= element;
      nodes++;
    }
    passTag(isKept);
    open.push(isKept ? element : undefined);
    checkSize();
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (text) => {
      const element = open.at(-1);
      // The line breaks between ignored elements would add up.
      if (element && (element.children.length === 0 || text.trim() !== "")) element.text += text;
    });
  }
  parser.on("closetag", () => {
    const element = open.pop();
    passTag(element !== undefined);
    if (!element || element !== tree) return;
    finished.push(element);
    [tree, nodes, characters] = [undefined, 0, 0];
  });
  let written = 0;
  for await (const [text, line] of lines) {
    place = { file, line };
    const content = `${text.replace(/<\?xml\s[^<>]*>|<!DOCTYPE[^<>[]*>/g, "")}\n`;
    parser.write(content);
    written += content.length;
    checkSize(written - lastTag);
    yield* finished.splice(0);
  }
  parser.close();
}
