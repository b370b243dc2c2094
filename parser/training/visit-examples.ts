import { Pacer } from "../../data/scheduling/pacer.js";
import { type Corpus, type Example, exampleAt } from "../corpus/corpus.js";
import type { Network } from "../neural/network.js";

const SENTENCES_AT_ONCE = 128;

/** Visits each sentence of a corpus, at a time when the network, if there is one, has read it. */
export async function visitExamples(
  corpus: Corpus,
  network: Network | undefined,
  visit: (example: Example, index: number) => void,
): Promise<void> {
  const pacer = new Pacer();
  const step = network ? SENTENCES_AT_ONCE : 1;
  for (let first = 0; first < corpus.addresses.length; first += step) {
    const examples = corpus.addresses.slice(first, first + step).map((_, i) => exampleAt(corpus, first + i));
    if (network)
      await network.readEach(
        examples.map(({ words }) => words),
        (i) => visit(examples[i], first + i),
      );
    else visit(examples[0], first);
    if (pacer.isDue()) await pacer.pause();
  }
}
