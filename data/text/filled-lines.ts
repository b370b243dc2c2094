/** The lines of a text that are not blank, with their numbers. A list of all lines could take many times the text's size. */
export function* filledLines(text: string): Generator<[line: string, number: number]> {
  let [number, counted] = [1, 0];
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    for (; counted < index; counted++)
      if (text[counted] === "\n" || (text[counted] === "\r" && text[counted + 1] !== "\n")) number++;
    counted += line.length;
    if (line.trim() !== "") yield [line, number];
  }
}
