/** Draws a tree for LaTeX, with the package tikz-dependency. */

import { BLANK, type Word } from "../conll/sentence.js";
import { type Arc, levelsOf, runsRightToLeft } from "./arc-layout.js";
import { captionOf, glossOf, type Picture } from "./picture.js";

/**
 * Each tree gets a page of its own size. Only XeLaTeX and LuaLaTeX can set all of Unicode, given a font, so they take
 * one that linguists often have. pdfLaTeX shows a box for a letter that it lacks, instead of stopping.
 */
export const TEX_START = `% !TEX program = xelatex
\\documentclass[multi=dependency, border=4pt]{standalone}
\\usepackage{iftex}
\\ifPDFTeX
  \\usepackage[T1]{fontenc}
  \\makeatletter
  \\def\\UTFviii@undefined@err#1{\\PackageWarning{stemma}{A letter is missing; run xelatex}\\fbox{?}}
  \\makeatother
\\else
  \\usepackage{fontspec}
  \\IfFontExistsTF{Charis SIL}{\\setmainfont{Charis SIL}}{%
  \\IfFontExistsTF{Noto Serif}{\\setmainfont{Noto Serif}}{%
  \\IfFontExistsTF{Times New Roman}{\\setmainfont{Times New Roman}}{}}}
\\fi
\\usepackage{tikz-dependency}
\\begin{document}
`;
export const TEX_END = "\\end{document}\n";

/** tikz-dependency parts words at `\\&`, so an ampersand is written by its code, and so is all that TeX would join or obey. */
function escaped(text: string): string {
  return text
    .replace(/\p{Cc}|[\u2028\u2029]/gu, " ")
    .replace(/[\\{}$&#^_~%[\]<>|"`]|-(?=-)/g, (mark) => `{\\char${mark.charCodeAt(0)}{}}`);
}

/** The height of one level of arcs, in ex. */
const LEVEL_HEIGHT = 3;

export function drawAsTikz(picture: Picture): string {
  const { sentence, corrections } = picture;
  const { words } = sentence;
  if (words.length === 0) return "";
  const isMirrored = runsRightToLeft(words.map(({ form }) => form));
  const columnOf = (id: number): number => (isMirrored ? words.length + 1 - id : id);
  const row = (cellOf: (word: Word) => string): string =>
    `    ${(isMirrored ? words.toReversed() : words).map((word) => escaped(cellOf(word))).join(" \\& ")} \\\\`;

  function edges(arcs: readonly Arc[], styleOf: (arc: Arc) => string[]): string[] {
    return levelsOf(arcs, words.length).map((level, i) => {
      const { head, dependent, label } = arcs[i];
      const style = [`edge height=${level * LEVEL_HEIGHT}ex`, ...styleOf(arcs[i])].join(", ");
      const start = head === 0 ? `\\deproot[${style}]` : `\\depedge[${style}]{${columnOf(head)}}`;
      return `  ${start}{${columnOf(dependent)}}{${escaped(label)}}`;
    });
  }
  const arcs = words.flatMap(({ id, head, deprel }) =>
    head === null ? [] : { head, dependent: id, label: deprel },
  );
  const goldArcs = [...(corrections ?? [])].flatMap(([dependent, { head, label }]) =>
    head === undefined || label === undefined ? [] : { head, dependent, label },
  );
  const caption = Object.values(captionOf(picture)).filter((line) => line !== "");
  return [
    ...caption.map((line) => `% ${line.replace(/\p{Cc}|[\u2028\u2029]/gu, " ")}`),
    "\\begin{dependency}",
    "  \\begin{deptext}[column sep=1.2em]",
    row(({ form }) => form),
    ...(words.some(glossOf) ? [row(glossOf)] : []),
    ...(words.some(({ upos }) => upos !== BLANK) ? [row(({ upos }) => (upos === BLANK ? "" : upos))] : []),
    "  \\end{deptext}",
    ...edges(arcs, ({ dependent }) => (corrections?.has(dependent) ? ["edge style=red"] : [])),
    ...edges(goldArcs, () => ["edge below", "edge style=dashed"]),
    "\\end{dependency}\n",
  ].join("\n");
}
