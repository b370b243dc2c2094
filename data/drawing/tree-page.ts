/** Draws trees as one HTML page, which needs no other file and runs no script. */

import { translationsOf } from "../conll/comments.js";
import { runsRightToLeft } from "./arc-layout.js";
import { type Content, html, Markup } from "./markup.js";
import { captionOf, type Picture } from "./picture.js";
import { treeMarkup } from "./svg-tree.js";

const STYLE = new Markup(`
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; margin: 1.5rem 2rem; overflow-wrap: anywhere }
figure { margin: 1.5rem 0; padding-top: .5rem; border-top: 1px solid #ddd; content-visibility: auto; contain-intrinsic-size: auto 16rem }
figure svg { max-width: max(100%, 50rem); height: auto }
small { color: #666 } p { margin: .2rem 0 } .scroll, pre { overflow-x: auto } .error { color: #c4261d }
textarea { display: block; box-sizing: border-box; width: 100%; max-width: 60rem; margin: .3rem 0 .6rem }
textarea, select, button { font: inherit; padding: .3rem .6rem } summary { cursor: pointer; color: #0b61a4 }
`);

/** A tree is cut into rows of this many pixels, and shrinks a little in a narrower window before it scrolls. */
const ROW_WIDTH = 1100;

export function figureOf(picture: Picture): Markup {
  const { heading, text } = captionOf(picture);
  const direction = runsRightToLeft(picture.sentence.words.map(({ form }) => form)) ? "rtl" : "ltr";
  const translations = translationsOf(picture.sentence).map(
    (line) => html`<p dir="auto"><small>‘${line}’</small></p>`,
  );
  return html`<figure><figcaption><small>${heading}</small><p dir="${direction}">${text}</p>${translations}</figcaption>
<div class="scroll" dir="${direction}" tabindex="0">${treeMarkup(picture, ROW_WIDTH)}</div></figure>\n`;
}

/** The start of a page, before its content. HTML needs no closing tags, so a page can be streamed. */
export function pageStart(title: string, introduction: Content = undefined): Markup {
  return html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style>
<h1>${title}</h1>${introduction}\n`;
}
