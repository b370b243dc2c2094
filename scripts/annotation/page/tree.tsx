/** Draws the tree with the layout of `show` and `serve`, and lets words be dragged onto their heads. */
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { guessedCells, hasGuesses } from "../../../data/annotation/guesses.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { confidenceOf, isDoubtful } from "../../../data/drawing/picture.js";
import { bidiOf, layOut, type PlacedText, type TreeLayout } from "../../../data/drawing/tree-layout.js";
import { focus } from "./actions.js";
import type { Editor } from "./editor.js";

/** A tree is drawn at the largest of these scales at which all of it is in view, or else at the last. */
const ZOOMS = [1.4, 1.25, 1.1, 1, 0.92];
/** A pointer must move this far, in pixels, before a click becomes a drag. */
const LEAST_DRAG = 6;

const canvas = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

function measure(text: string, size: number): number {
  canvas.font = `${size}px system-ui, sans-serif`;
  return canvas.measureText(text).width;
}

const layOutWithin = (sentence: Sentence, maxWidth: number): TreeLayout =>
  layOut({ sentence }, { maxWidth, measure, isDetailed: true });

interface Drag {
  word: number;
  pressed: PointerEvent;
  hasMoved?: boolean;
  from: DOMPoint;
  to: DOMPoint;
  /** The word under the pointer, or 0 for the root. */
  head?: number;
}

interface Props {
  editor: Editor;
  sentence: Sentence;
  /** The ids of the words that break a rule. */
  faulty: ReadonlySet<number>;
  /** The head that is being considered in the field. */
  candidate?: number;
}

const classes = (flags: Record<string, unknown>): string =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");

function Text({ placed }: { placed: PlacedText }): JSX.Element {
  const { kind, text, x, y, size } = placed;
  return (
    <text class={`${kind} ${bidiOf(placed)}`} x={x} y={y} font-size={size}>
      {text}
    </text>
  );
}

export function Tree({ editor, sentence, faulty, candidate }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const [space, setSpace] = useState({ width: 0, height: 0 });
  const [drag, setDrag] = useState<Drag>();
  const { selected, index } = editor;
  // A correction must not change the scale, or the words would jump under the pointer.
  const forms = sentence.words.map(({ form }) => form).join("\t");
  const zoom = useMemo(() => {
    const height = frame.current?.clientHeight ?? 0;
    const fits = (scale: number): boolean =>
      scale * layOutWithin(sentence, space.width / scale).height <= height;
    return ZOOMS.find(fits) ?? ZOOMS[ZOOMS.length - 1];
  }, [forms, space.width, space.height]);
  const layout = useMemo(() => layOutWithin(sentence, space.width / zoom), [sentence, space.width, zoom]);

  useLayoutEffect(() => {
    const element = frame.current as HTMLDivElement;
    const update = (): void => setSpace({ width: element.clientWidth, height: window.innerHeight });
    const observer = new ResizeObserver(update);
    observer.observe(element);
    update();
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => frame.current?.scrollTo(0, 0), [index]);
  useLayoutEffect(
    () =>
      svg.current?.querySelector(".word.selected")?.scrollIntoView({ block: "nearest", inline: "nearest" }),
    [selected, index],
  );

  const pointOf = ({ clientX, clientY }: PointerEvent): DOMPoint =>
    new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
  function wordAt({ clientX, clientY }: PointerEvent): number | undefined {
    const id = document.elementFromPoint(clientX, clientY)?.closest("[data-word]")?.getAttribute("data-word");
    return id ? Number(id) : undefined;
  }
  // The words can move under a pointer that stands still, so this goes by the screen.
  const isAway = ({ clientX, clientY }: PointerEvent, { pressed }: Drag): boolean =>
    Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > LEAST_DRAG;
  const hasMoved = drag?.hasMoved;

  function onPointerDown(event: PointerEvent): void {
    const word = wordAt(event);
    if (!word || event.button !== 0) return;
    // A field that is being edited belongs to the word that was selected until now.
    focus("tree");
    editor.select(word);
    frame.current?.setPointerCapture(event.pointerId);
    setDrag({ word, pressed: event, from: pointOf(event), to: pointOf(event) });
  }
  function onPointerUp(event: PointerEvent): void {
    const head = wordAt(event);
    if (drag && isAway(event, drag) && head !== undefined && head !== drag.word)
      editor.edit({ kind: "attach", word: drag.word, head });
    setDrag(undefined);
  }

  const isMixed = hasGuesses(sentence);
  function stateOf(id: number): string {
    const word = sentence.words[id - 1];
    const isOwn = isMixed && !guessedCells(word).includes("head");
    return classes({
      selected: id === selected,
      doubtful: isDoubtful(word),
      faulty: faulty.has(id),
      own: isOwn,
    });
  }
  const target = drag?.hasMoved ? drag.head : candidate;
  const word = sentence.words[selected - 1];

  return (
    <div
      id="tree"
      ref={frame}
      class={classes({ dragging: hasMoved })}
      dir={layout.isMirrored ? "rtl" : "ltr"}
      role="listbox"
      aria-label="The words of the tree"
      aria-orientation="horizontal"
      aria-activedescendant={`word-${selected}`}
      tabIndex={0}
      onPointerDown={onPointerDown}
      onPointerMove={(event) =>
        drag && setDrag({ ...drag, to: pointOf(event), head: wordAt(event), hasMoved: isAway(event, drag) })
      }
      onPointerUp={onPointerUp}
      onPointerCancel={() => setDrag(undefined)}
    >
      <div class={classes({ "root-target": true, target: target === 0 })} data-word="0">
        Drop here for the root
      </div>
      <svg
        ref={svg}
        role="none"
        width={zoom * layout.width}
        height={zoom * layout.height}
        viewBox={`0 0 ${layout.width} ${layout.height}`}
      >
        {layout.arcs.map(({ dependent, path }) => (
          <path key={path} class={`arc ${stateOf(dependent)}`} d={path} />
        ))}
        {layout.arcs.map(
          ({ dependent, label, path }) =>
            label && (
              <g
                key={path}
                class={`arc-label ${stateOf(dependent)}`}
                onPointerDown={(event) => {
                  event.preventDefault();
                  focus("tree");
                  editor.select(dependent);
                  requestAnimationFrame(() => focus("field-deprel"));
                }}
              >
                <rect {...label.box} rx="3" />
                <Text placed={label} />
              </g>
            ),
        )}
        {layout.tokens.map(({ path, text }) => (
          <g key={path}>
            <path class="token-line" d={path} />
            <Text placed={text} />
          </g>
        ))}
        {layout.words.map(({ word: { id, form, upos, head, deprel }, box, texts }) => (
          <g
            key={id}
            id={`word-${id}`}
            data-word={id}
            class={`word ${stateOf(id)} ${classes({ target: id === target && id !== selected, head: id === word?.head })}`}
            role="option"
            tabIndex={-1}
            aria-selected={id === selected}
            aria-label={`${id} ${form}, ${upos}, ${deprel} of ${head}`}
          >
            <title>{describe(sentence, id)}</title>
            <rect {...box} rx="5" />
            {texts.map((placed) => (
              <Text key={placed.kind} placed={placed} />
            ))}
          </g>
        ))}
        {drag?.hasMoved && (
          <path
            class="dragged"
            d={`M${drag.from.x} ${drag.from.y}Q${(drag.from.x + drag.to.x) / 2} ${Math.min(drag.from.y, drag.to.y) - 50} ${drag.to.x} ${drag.to.y}`}
          />
        )}
      </svg>
    </div>
  );
}

function describe({ words }: Sentence, id: number): string {
  const [word, confidence] = [words[id - 1], confidenceOf(words[id - 1])];
  return [
    word.feats.replace(/^_$/, ""),
    confidence !== undefined && `confidence ${Math.round(100 * confidence)}%`,
  ]
    .filter(Boolean)
    .join(" · ");
}
