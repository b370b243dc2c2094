/** Draws trees as one HTML page, which needs no other file and runs no script. */

import { runsRightToLeft } from "./arc-layout.js";
import { type Content, html, Markup } from "./markup.js";
import { captionOf, type Picture } from "./picture.js";
import { treeMarkup } from "./svg-tree.js";

const STYLE = new Markup(`
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; margin: 1.5rem 2rem; overflow-wrap: anywhere }
figure { margin: 1.5rem 0; padding-top: .5rem; border-top: 1px solid #ddd; content-visibility: auto; contain-intrinsic-size: auto 16rem }
small { color: #666 } p { margin: .2rem 0 } .scroll, pre { overflow-x: auto } .error { color: #c4261d }
textarea { display: block; box-sizing: border-box; width: 100%; max-width: 60rem; margin: .3rem 0 .6rem }
textarea, select, button { font: inherit; padding: .3rem .6rem } summary { cursor: pointer; color: #0b61a4 }
`);

/** A long tree scrolls, from the side on which its sentence begins. */
export function figureOf(picture: Picture): Markup {
  const { heading, text } = captionOf(picture);
  const direction = runsRightToLeft(picture.sentence.words.map(({ form }) => form)) ? "rtl" : "ltr";
  return html`<figure><figcaption><small>${heading}</small><p dir="${direction}">${text}</p></figcaption>
<div class="scroll" dir="${direction}" tabindex="0">${treeMarkup(picture)}</div></figure>\n`;
}

/** The start of a page, before its content. HTML needs no closing tags, so a page can be streamed. */
export function pageStart(title: string, introduction: Content = undefined): Markup {
  return html`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style>
<h1>${title}</h1>${introduction}\n`;
}
