import { Fragment, type JSX } from "preact";
import { runsRightToLeft } from "../../../data/drawing/arc-layout.js";

const CONTEXT_WORDS = 3;

/** Shows the words with these ids among their neighbours. */
export function Excerpt({ forms, marked }: { forms: string[]; marked: number[] }): JSX.Element {
  const isShown = (id: number): boolean => marked.some((other) => Math.abs(other - id) <= CONTEXT_WORDS);
  return (
    <span class="excerpt" dir={runsRightToLeft(forms) ? "rtl" : "ltr"}>
      {Array.from(forms.keys(), (i) => i + 1).map((id) => (
        <Fragment key={id}>
          {marked.includes(id) ? (
            <mark>{forms[id - 1]}</mark>
          ) : isShown(id) ? (
            forms[id - 1]
          ) : (
            (id === 1 || isShown(id - 1)) && "…"
          )}{" "}
        </Fragment>
      ))}
    </span>
  );
}
