/** A text field that completes as one types. Enter takes it, and Escape leaves it as it was. */
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { focus } from "./actions.js";
import { type Choice, choicesFor } from "./completion.js";
import type { Editor } from "./editor.js";

interface Props {
  editor: Editor;
  name: string;
  title: string;
  shortcut?: string;
  value: string;
  isGuessed?: boolean;
  choices?: readonly Choice[];
  /** Whether a new value is as likely as a known one, so that none is chosen unasked. */
  isOpenEnded?: boolean;
  /** Whether the field is a list with bars, whose last item completes. */
  isList?: boolean;
  /** Returns whether the text was taken. */
  onCommit(text: string): boolean;
  onHighlight?(value: string | undefined): void;
  onLeave?(): void;
}

const NO_CHOICES: Choice[] = [];

export function Field(props: Props): JSX.Element {
  const {
    editor,
    name,
    title,
    shortcut,
    value,
    isGuessed,
    choices = NO_CHOICES,
    isOpenEnded,
    isList,
  } = props;
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(-1);
  const [hasFocus, setHasFocus] = useState(false);
  const list = useRef<HTMLDivElement>(null);
  const text = typed ?? value;
  const start = isList ? (/^.*[| ]/s.exec(typed ?? (value && `${value}|`))?.[0] ?? "") : "";
  const offered = useMemo(
    () => (hasFocus ? choicesFor(typed?.slice(start.length) ?? "", choices) : []),
    [hasFocus, typed, start, choices],
  );
  const chosen = offered[active]?.value;
  const completed = chosen === undefined ? text : start + chosen;

  useLayoutEffect(() => {
    list.current?.children[active]?.scrollIntoView({ block: "nearest" });
    if (hasFocus) props.onHighlight?.(chosen);
  }, [active, chosen, hasFocus]);

  function type(next: string | undefined): void {
    editor.isTyping = next !== undefined;
    setTyped(next);
    setActive(next === undefined || isOpenEnded || /(^|[| ])$/.test(next) ? -1 : 0);
    editor.onChange();
  }
  /** Text that is refused stays in the field. */
  function take(result: string): boolean {
    editor.isTyping = false;
    const isTaken = props.onCommit(result);
    type(isTaken ? undefined : result);
    return isTaken;
  }
  function commit(result: string): void {
    if (take(result)) focus("tree");
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "Enter") commit(completed);
    else if (event.key === "Escape") {
      type(undefined);
      focus("tree");
    } else if (event.key === "ArrowDown") setActive(Math.min(offered.length - 1, active + 1));
    else if (event.key === "ArrowUp") setActive(Math.max(-1, active - 1));
    else if (chosen !== undefined && isList && (event.key === "|" || event.key === " "))
      type(`${completed}|`);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
  function onBlur(): void {
    // The window may only have lost the focus, while the user looks something up.
    if (!document.hasFocus() && document.activeElement?.id === `field-${name}`) return;
    if (editor.isTyping && typed !== undefined && completed !== value && !take(completed)) {
      requestAnimationFrame(() => focus(`field-${name}`));
      return;
    }
    if (typed !== undefined || active >= 0) type(undefined);
    setHasFocus(false);
    props.onHighlight?.(undefined);
    props.onLeave?.();
  }

  return (
    <div class={`field field-${name}`}>
      <label for={`field-${name}`}>
        {title} {shortcut && <kbd>{shortcut}</kbd>}
      </label>
      <input
        id={`field-${name}`}
        class={isGuessed && typed === undefined ? "guessed" : undefined}
        value={text}
        dir="auto"
        role="combobox"
        aria-expanded={offered.length > 0}
        aria-controls={`choices-${name}`}
        aria-activedescendant={chosen === undefined ? undefined : `choice-${active}`}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => type(event.currentTarget.value)}
        onFocus={() => setHasFocus(true)}
        onBlur={onBlur}
        onKeyDown={onKeyDown}
      />
      {offered.length > 0 && (
        <div
          class="choices"
          id={`choices-${name}`}
          role="listbox"
          tabIndex={-1}
          ref={list}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offered.map((choice, i) => (
            <div
              key={choice.value}
              id={`choice-${i}`}
              role="option"
              tabIndex={-1}
              aria-selected={i === active}
              onMouseDown={() => commit(start + choice.value)}
            >
              <bdi>{choice.value}</bdi> <bdi class="faint">{choice.detail}</bdi>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
