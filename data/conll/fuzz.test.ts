import { expect, test } from "vitest";
import { fuzz } from "../../testing/fuzz.js";
import { parseConll, readSentences } from "./reader.js";
import { collectSentences } from "./sentence.js";
import { Validator } from "./validation/validator.js";
import { formatSentence } from "./writer.js";

const SAMPLES = [
  `# newdoc id = d\n# sent_id = 1\n# text = Au café
1-2 Au _ _ _ _ _ _ _ _
1 À à ADP _ _ 3 case 3:case _
2 le le DET _ Gender=Masc|Number=Sing 3 det 2.1:det _
2.1 x x X _ _ _ _ 3:dep _
3 café café NOUN NC _ 0 root 0:root SpaceAfter=No\n\n1 a a X _ _ 0 _ _ _\n2 b b X _ _ 0 _ _ _\n\n`,
  "1 a b N NN sg 0 ROOT\n2 c d V VB _ 1 OBJ\n",
  "1 a b c N V sg pl 0 1 R S Y a.01 A0\n2 a _ c _ V _ pl -1 1 _ S _ _ _\n",
  "# global.columns = FORM HEAD X:Y UPOS\na 0 1|2 N\nb 1 _ V\n",
  '1 """" "," X _ _ 0 root _ _\n',
].map((text) => text.replace(/^[^#\n].*/gm, (line) => line.replaceAll(" ", "\t")));
const tokens = [
  "1-2",
  "0.1",
  "2",
  "3",
  "\t_",
  "# text = ",
  "# sent_id = ",
  "# global.columns = ID",
  "SpaceAfter=No",
  "root",
];

test("the reader gives sentences that can be written and read again, or an InputError", () =>
  fuzz(
    [...SAMPLES, Buffer.from(`\uFEFF${SAMPLES[0]}`, "utf16le")],
    async (bytes) => {
      const options = { forgiveHeads: bytes.length % 2 === 0, onInvalid() {} };
      const sentences = await collectSentences(
        readSentences([bytes.subarray(0, 50), bytes.subarray(50)], options),
      );
      for (const sentence of sentences) {
        const again = parseConll(formatSentence(sentence), options);
        expect(again.map(({ words }) => words.length)).toEqual([sentence.words.length]);
      }
    },
    { tokens, runs: 1000 },
  ));

test("the validator gives findings or an InputError", () =>
  fuzz(SAMPLES, (bytes) => collectSentences(new Validator().findings([bytes], "f")), { tokens, runs: 1000 }));
