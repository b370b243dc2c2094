/** The codes of the characters that readers look for. */

export const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const HYPHEN = 45;
export const ZERO = 48;
export const UNDERSCORE = 95;
