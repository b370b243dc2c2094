/** Text as people write it, through the tokenizers of the ready models and of new ones. */
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createSentence } from "../../../../data/conll/sentence.js";
import { surfaceTokens, textOf } from "../../../../data/text/surface.js";
import { examples } from "../../../../testing/examples.js";
import { formsOf } from "../../../../testing/text.js";
import { Model } from "../../../engine/model/model.js";
import { train } from "../../../engine/training/train.js";

const [en, multi] = ["en", "multi"].map((name) =>
  Model.fromBytes(
    gunzipSync(readFileSync(new URL(`../../../../ready-models/${name}.stemma.gz`, import.meta.url))),
  ),
);

/** Checks the sentences of a text that has ‖ at the start of each but the first. */
function expectSentences(model, marked) {
  const sentences = model.tokenize(marked.replaceAll("‖", ""));
  expect(sentences.map(textOf).join("‖")).toBe(marked);
}

const wordsOf = (model, text) => model.tokenize(text).flatMap(({ words }) => words.map(({ form }) => form));

describe("sentences", () => {
  it.each([
    "ልጁ ወደ ትምህርት ቤት ሄደ፡፡ ‖እናቱ ቡና አፈላች፡፡ ‖አባቱ መጽሐፍ አነበበ፡፡",
    "ልጁ፡ወደ፡ትምህርት፡ቤት፡ሄደ።‖እናቱ፡ቡና፡አፈላች።‖አባቱ፡መጽሐፍ፡አነበበ።",
    "ሰላም፡ከመይ፡ኣለኻ፧‖ጽቡቕ፡እየ፣የቐንየለይ። ‖ሰዓት 3፡30 መጺኡ:: ‖ንሱ ከይዱ።",
    "ང་སློབ་གྲྭར་འགྲོ་གི་ཡིན། ‖ཁོང་དེབ་ཀློག་གི་འདུག། ‖ཨ་མས་ཇ་བཟོས་སོང་།",
    "ང་ཡུལ་ལུ་འགྱོ་ནི། །‖ཁོང་འདུག ‖ང་ཡིན༎",
    "ខ្ញុំទៅសាលារៀន។‖គាត់ញ៉ាំបាយ៕",
    "သူ ကျောင်းသွားတယ်၊ ပြီးတော့ ပြန်လာတယ်။‖ကျွန်တော် ထမင်းစားတယ်။",
    "मामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥ १ ॥ ‖दृष्ट्वा तु पाण्डवानीकं व्यूढं ॥२॥",
    "ᐃᓄᒃ ᐱᓱᒃᑐᖅ᙮‖ᕿᒻᒥᖅ ᓂᕆᔪᖅ᙮",
    "አበበ በ2010 ዓ.ም. መጣ። ‖«ሰላም ነው።» አለ። ‖ደህና ነኝ ፡፡",
    "वह सुबह घर आया।‖हम सब स्कूल गए। ‖आज अच्छा दिन है।",
    "Նա եկավ տուն։‖Մենք գնացինք դպրոց։ ‖Այսօր լավ օր է։",
    "Τι κάνεις; ‖Καλά είμαι· εσύ; ‖Ο κ. Παπαδόπουλος ήρθε.",
  ])("end at the stops of any script: %s", (text) => expectSentences(multi, text));

  it.each([
    "Elle demande : « Tu viens demain ? » ‖Il répond : « Oui, avec plaisir. » ‖Puis il sort.",
    "他说：“我明天来。”‖她点了点头。‖“你真的来吗？”‖他笑了。",
    '他走了。‖"我来了。"‖他说。',
    "彼は「もう帰る。」と言った。‖母は「気をつけて。」と答えた。",
    "「疲れた。もう寝る。」と彼は言った。‖「おはよう。」‖「元気？」",
    '그는 "내일 올게."라고 말했다. ‖그녀는 "좋아!" 하고 웃었다.',
    "Er sagte: „Ich komme morgen.“ ‖Sie nickte. ‖»Wirklich?«, fragte er. ‖»Ja.« ‖Dann ging sie.",
    "Ella rió. ‖—¿Y tú? —preguntó Ana.",
    "«Ты придёшь?» — спросил он. ‖«Хорошо!» ‖Он остался.",
  ])("keep their quotes: %s", (text) => expectSentences(multi, text));

  it.each([
    "Das kostet z. B. ca. 4 Mio. Euro. ‖Dr. Lenz bzw. Prof. Abt kommt am 1. August.",
    "Wir trafen Hr. Müller im 19. Jahrhundert, d. h. vor 1900. ‖Danach kam sie am 3. 4. 2020, vgl. Abb. 3.",
    "Dr. Kiss a XIX. században élt, pl. Budán.",
    "Lásd a 12. old. alján. ‖II. Rákóczi Ferenc is ott volt.",
    "Мельница построена по проекту А. С. Белова. ‖Она горела дважды.",
    "Prof. dr hab. Jan Nowak mieszka przy ul. Długiej. ‖Urodził się w 1950 r. ‖Potem wyjechał m.in. do Francji.",
    "Přišel např. Ing. Novák dne 5. května. ‖Bolel ho krk. ‖Petr odešel.",
    "Quinn såg rakt framför sig. ‖Han köpte t.ex. Volvo.",
    "डॉ. ए. पी. जे. अब्दुल कलाम यहाँ आए।",
    "ડૉ. પટેલ અહીં છે. ‖તે ખુશ છે.",
    "Le moulin fut bâti en 1840.[3] ‖Il brûla deux fois.[4][5] ‖Personne ne le rebâtit.",
    "这座磨坊建于1840年。[3]‖它两次被烧毁。",
  ])("go on after abbreviations, and end after footnote marks: %s", (text) => expectSentences(multi, text));

  it.each([
    "They discussed Fig. 2, cf. Moreau (2011), pp. 33–35. ‖Mt. Hood is far away.",
    "I live on Main St. ‖The house is big. ‖So did I. ‖John left.",
    '"Are you coming?" John asked. ‖"Yes." ‖She left.',
    "The mill was built by monks.¹ ‖It burned down twice.²³ ‖The ruins remain.",
    "Do this:\n‖1. Open the valve\n‖2. Wait for the light\n‖3. Close the lid\n\n‖• Apples are cheap\n‖• Pears are dear",
    "# Setup\n‖Run the installer.\n\n‖- Open the lid\n‖- Pour the water\n\n‖# text formats\n\n‖We wrote it in C++.",
    "1.1 Scope of work\n‖1.2 Terms used",
    "It began in\n1990 and was long - very long\n- but it ended.",
    "<p>Salt &amp; pepper are <b>cheap</b>.</p>‖<p>She didn&#39;t buy any.</p>",
    "<h1>Hello</h1>‖<ul><li>One item</li>‖<li>Two items</li></ul>",
  ])("of English: %s", (text) => expectSentences(en, text));

  it("are not split at headings or list items if each line is one", () => {
    expect(en.tokenize("<p>Salt</p><p>Pepper</p>", { input: "lines" })).toHaveLength(1);
  });
});

describe("words", () => {
  it.each([
    ["ልጁ፡ወደ፡ቤት፡ሄደ።", "ልጁ ፡ ወደ ፡ ቤት ፡ ሄደ ።"],
    ["ང་སློབ་གྲྭར་འགྲོ་གི་ཡིན།", "ང་ སློབ་ གྲྭར་ འགྲོ་ གི་ ཡིན །"],
    ["Ar c'hi a zo o c'hoari. N'eo ket c'hwec'h eur.", "Ar c'hi a zo o c'hoari . N' eo ket c'hwec'h eur ."],
    ["Ri ixoq xuloq' ri q'or pa k'ayb'al.", "Ri ixoq xuloq' ri q'or pa k'ayb'al ."],
    ["Ua hele 'o Keola i Hawai'i me ka ‘ōlelo.", "Ua hele 'o Keola i Hawai'i me ka ‘ōlelo ."],
    ["ג'ורג' אמר זאת שוב.", "ג'ורג' אמר זאת שוב ."],
    ["O le 'aiga i Sāmoa e fa'afetai.", "O le 'aiga i Sāmoa e fa'afetai ."],
    ["Ch'askaqa 'q'illu t'antata' mikhun.", "Ch'askaqa ' q'illu t'antata ' mikhun ."],
    ["La col·lecció de novel·les és a l'escola.", "La col·lecció de novel·les és a l' escola ."],
    ["Y a-t-il quelqu'un ici, lorsqu'il pleut ?", "Y a -t-il quelqu'un ici , lorsqu' il pleut ?"],
    ["Ele nos viu nos jardins.", "Ele nos viu em os jardins ."],
    ["O pelo do gato caiu pelo chão.", "O pelo de o gato caiu por o chão ."],
    [
      "Visite exemplo7.com.br ou loja.exemplo.pt para saber.",
      "Visite exemplo7.com.br ou loja.exemplo.pt para saber .",
    ],
    ["Das steht auf spiegel.de und яндекс.рф.", "Das steht auf spiegel.de und яндекс.рф ."],
  ])("of %s", (text, words) => expect(wordsOf(multi, text).join(" ")).toBe(words));

  it.each([
    ["It burned twice.²³ Monks¹ left.", "It burned twice . ²³ Monks ¹ left ."],
    ["We wrote it in C++ and C#.", "We wrote it in C++ and C# ."],
    ["See bbc.com/news/world or README.md.", "See bbc.com/news/world or README.md ."],
    ["<p>Salt &amp; <b>pepper</b>.</p>", "<p> Salt &amp; <b> pepper </b> . </p>"],
    ["She didn&#39;t see the caf&eacute;.", "She did n&#39;t see the caf&eacute; ."],
    ["Some **bold** and `typed` text.", "Some ** bold ** and ` typed ` text ."],
  ])("of the English %s", (text, words) => expect(wordsOf(en, text).join(" ")).toBe(words));

  it.each([
    ["צה״ל והרמטכ״ל הגיעו לארה״ב.", (text) => text.replaceAll("״", '"')],
    ["הַיֶּלֶד הָלַךְ לַבַּיִת וְקָרָא אֶת הַסֵּפֶר בַּגַּן.", (text) => text.replace(/\p{M}/gu, "")],
    ["ذَهَبَ الوَلَدُ إِلَى المَدْرَسَةِ وَكَتَبَ رِسَالَةً بِالقَلَمِ.", (text) => text.replace(/\p{M}/gu, "")],
    [
      "اين كتاب يكي از بهترين كتابهايي است كه خريدم.",
      (text) => text.replaceAll("ي", "ی").replaceAll("ك", "ک"),
    ],
    ["Copiii şi părinţii îşi beau ceaiul.", (text) => text.replaceAll("ş", "ș").replaceAll("ţ", "ț")],
  ])("of %s are those of the usual spelling, with the forms as they came", (text, respell) => {
    expect(wordsOf(multi, text).map(respell)).toEqual(wordsOf(multi, respell(text)));
    expect(wordsOf(multi, text).join("")).toBe(text.replaceAll(" ", ""));
  });

  it.each([
    ["ja", "水車は明治時代に建てられたが、その後の火事で二度にわたって焼失した。"],
    ["th", "รัฐบาลประกาศว่าจะเปิดโรงเรียนใหม่ในกรุงเทพฯ ปีหน้า"],
  ])("of a script without spaces come from the tokenizer of %s", (lang, text) => {
    expect(formsOf(multi.tokenize(text))).toEqual(formsOf(multi.tokenize(text, { lang })));
  });
});

it("no text loses a character, or gets a token with a space at its edge", () => {
  const pieces = [
    ...[
      " ",
      " ",
      "\n",
      "\r\n",
      ".",
      ". ",
      "?",
      "。",
      "።",
      "፡",
      "་",
      "།",
      "'",
      "’",
      '"',
      "«",
      "»",
      "「",
      "」",
      "と",
      "(",
      ")",
    ],
    ...[
      "Dr",
      "z",
      "B",
      "12",
      "XIX",
      "word",
      "l",
      "com",
      "- ",
      "• ",
      "1. ",
      "# ",
      "[3]",
      "²",
      "**",
      "_",
      "`",
      "·",
      "״",
      "++",
    ],
    ...[
      "<p>",
      "</p>",
      '<a href="x y">',
      "<br>",
      "&#39;",
      "&eacute;",
      "&nbsp;",
      "ﬁ",
      "ﻻ",
      "בַּ",
      "وَ",
      "\u064e",
      "ـ",
      "𝐛",
      "\u200b",
    ],
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { size: "medium" }).map((some) => `${some.join("")}.`);
  fc.assert(
    fc.property(texts, fc.constantFrom(0, 1), (text, which) => {
      const sentences = [en, multi][which].tokenize(text);
      expect(sentences.map(textOf).join("")).toBe(text);
      for (const { form } of sentences.flatMap(surfaceTokens)) expect(form).toMatch(/^\S(.*\S)?$/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

describe("a new tokenizer", () => {
  /** Takes sentences with a space between tokens, and `_` for a token boundary without a space. */
  const treebank = (lines) =>
    lines.map((line) =>
      createSentence(
        line.match(/[^ _]+_?/g).map((token, i) => ({
          form: token.replace("_", ""),
          misc: token.endsWith("_") ? "SpaceAfter=No" : undefined,
          head: i === 0 ? 0 : 1,
          deprel: i === 0 ? "root" : "dep",
        })),
      ),
    );
  const NAMES = ["alpha", "bravo", "delta", "gamma", "kappa", "omega", "sigma", "theta"];
  const trained = async (trees) =>
    Model.fromBytes((await train(trees, { tokenizer: true, epochs: 1 })).toBytes());

  it("follows the conventions that its treebank has no examples of", async () => {
    const model = await trained(examples("train"));
    expectSentences(model, "The cat sees Dr. Lenz. ‖She sees example.org.[1] ‖ልጁ ሄደ።‖እናቱ አፈላች።");
    expect(wordsOf(model, "She sees example.org today.")).toContain("example.org");
  });

  it("learns other conventions from a treebank that has them", async () => {
    const model = await trained(
      treebank(NAMES.flatMap((name) => [`See ${name}_._com now_.`, `Take ${name} B_.`])),
    );
    expect(formsOf(model.tokenize("See zeta.com now. Take zeta B. See it now."))).toEqual([
      "See|zeta|.|com|now|.",
      "Take|zeta|B|.",
      "See|it|now|.",
    ]);
  });

  it("learns from a Tibetan treebank that words have several syllables", async () => {
    const model = await trained(treebank(Array(10).fill("ང་_སློབ་གྲྭར་_འགྲོ་_གི་ཡིན_།")));
    expect(wordsOf(model, "ང་སློབ་གྲྭར་འགྲོ་གི་ཡིན།")).toEqual(["ང་", "སློབ་གྲྭར་", "འགྲོ་", "གི་ཡིན", "།"]);
  });
});
