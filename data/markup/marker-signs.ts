/** Tells apart the kinds of file that have backslash markers, by their start. */

export function isUsfm(start: string): boolean {
  return (
    /^[^\\A-Za-z]*\\id\s+[A-Z\d]{3}\b/i.test(start) &&
    /\\(c|v|h|mt\d?|ide|toc\d|usfm)\s/.test(start) &&
    !/^\\(tx|mb|ge|ref)\s/m.test(start)
  );
}

export function isLexicon(start: string): boolean {
  return /^\W{0,9}\\lx\s/m.test(start) && !/^\W{0,9}\\(tx|ref|t)\s/m.test(start.split(/^\W{0,9}\\lx\s/m)[0]);
}

/** Says what a file with markers is for, if it is no interlinear text. */
export function otherMarkedFormatOf(start: string): string | undefined {
  if (isUsfm(start))
    return "this is Scripture in USFM, which `stemma project` and `stemma align` pair with another Bible";
  return isLexicon(start) ? "this is a dictionary in MDF, and not a text" : undefined;
}
