/** Made-up text in which words of a kind share their contexts. */
import { Random } from "../data/random/random.js";

export const KINDS = [
  ["the", "a", "every", "some"],
  ["cat", "dog", "fox", "owl", "hen", "gnu"],
  ["sees", "bites", "hears", "likes", "finds"],
  ["bread", "milk", "rice", "soup", "corn"],
];

export function plainText(lines: number, seed = 1): string[][] {
  const random = new Random(seed);
  return Array.from({ length: lines }, () =>
    KINDS.map((words) => words[Math.floor(random.fraction() ** 1.5 * words.length)]),
  );
}

export function asText(lines: string[][]): string {
  return lines.map((words) => `${words.join(" ")}\n`).join("");
}
