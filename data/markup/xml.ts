/** Streams chosen elements from an XML file, each as a small tree. Entities that a file declares are never expanded. */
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
  /** The enclosing element. One that lies outside the chosen element has only its name and attributes. */
  parent?: Element;
}

export interface ElementChoice {
  isWanted: (element: Element) => boolean;
  /** Chooses the parts of a wanted element that are not kept in memory. */
  isIgnored?: (element: Element) => boolean;
  /** The name of elements that only style text. Their text becomes part of their parent's. */
  inline?: string;
  /** What messages call a wanted element. */
  unit?: string;
}

export function childrenNamed(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** The descendants with this name, except those nested in another such descendant. */
export function descendants({ children }: Element, name: string): Element[] {
  return children.flatMap((child) => (child.name === name ? child : descendants(child, name)));
}

/** Accepts several concatenated documents. */
export async function* elementsOf(
  lines: AsyncIterable<[string, number]>,
  file: string,
  { isWanted, isIgnored, inline, unit }: ElementChoice,
): AsyncGenerator<Element> {
  const parser = new SaxesParser({ fragment: true, position: false });
  /** The open elements, with undefined for one that is not kept. */
  const open: (Element | undefined)[] = [];
  const finished: Element[] = [];
  let place: Place = { file, line: 1 };
  let tree: Element | undefined;
  let innermost: Element | undefined;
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
      unit,
    );
    if (error) throw error;
  }
  parser.on("error", ({ message }) => {
    throw InputError.at(place, `this is not well-formed XML: ${message}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    const element: Element = {
      name,
      attributes: attributes as Element["attributes"],
      children: [],
      text: "",
      place,
      parent: innermost,
    };
    innermost = element;
    const isKept = tree ? open.at(-1) !== undefined && !isIgnored?.(element) : isWanted(element);
    if (isKept) {
      if (name !== inline) open.at(-1)?.children.push(element);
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
    innermost = innermost?.parent;
    passTag(element !== undefined);
    if (element?.parent && element.name === inline) element.parent.text += element.text;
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
