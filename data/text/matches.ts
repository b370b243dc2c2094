/**
 * Returns all the matches of a global pattern that never matches the empty string. `matchAll` copies the pattern first,
 * which takes longer than searching a short text.
 */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}
