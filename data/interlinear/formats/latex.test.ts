import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { commentOf, converterIn } from "../../../testing/interlinear.js";
import { sentenceIdOf } from "../../conll/sentence.js";

const read = converterIn(scratchFolder());
const tex = (strings) => strings.raw[0].replaceAll("¬", "`");

it.each([
  [
    "gb4e",
    tex`\begin{exe}\ex\label{ex:sing} \gll mila tanu-ko\\ woman sing-\textsc{pst}\\ \glt ¬She sang.' \hfill (Smith 2001: 4)\end{exe} More prose.`,
  ],
  [
    "langsci-gb4e",
    tex`\ea\label{ex:sing}\langinfo{Mila}{}{}\\ % \gll a\\ b\\
    \gll \textbf{mila} tanu-ko \\
    woman sing-{\sc pst} \\

    \glt ‘She sang.’\footnote{Or not.} \citep[4]{smith}
    \z`,
  ],
  [
    "linguex",
    tex`\ex.\label{ex:sing}\ag. mila tanu-ko\\ woman sing-{\Pst}\\ ¬She sang.'

    More prose.`,
  ],
  [
    "expex",
    tex`\ex<ex:sing> \begingl \gla mila tanu-ko// \glb woman sing-\textsc{pst}// \glft ¬She sang.'// \endgl \xe`,
  ],
  [
    "covington",
    tex`\begin{example}\label{ex:sing}
    \gll mila tanu-ko
    woman sing-PST
    \glt ¬She sang.'
    \glend`,
  ],
  [
    "three lines",
    tex`\ex\label{ex:sing} \glll mila tanuko\\ mila tanu-ko\\ woman sing-PST\\ \trans ¬She sang.'`,
  ],
  [
    "a second line of glosses",
    tex`\ex\label{ex:sing} \glll mila tanu-ko\\ woman sing-PST\\ mujer cantó\\ \glt ¬She sang.'`,
  ],
  [
    "a wrapped example",
    tex`\ex\label{ex:sing} \gll mila\\ woman\\ \gll tanu-ko\\ sing-PST\\ \glt ¬She sang.'`,
  ],
  [
    "the author's macros",
    tex`\newcommand{\g}[1]{\textsc{#1}} \def\past{\g{pst}}
    \ex\label{ex:sing} \gll \textit{mila tanu-ko}\\ woman sing-\past\\ \glt ¬She sang.'`,
  ],
])("reads %s", async (_, source) => {
  const { sentences, glossed, warnings } = await read(source);
  expect({ glossed, warnings }).toEqual({ glossed: ["mila/woman tanuko/sing-PST"], warnings: [] });
  expect([sentenceIdOf(sentences[0]), commentOf(sentences[0], "translation")]).toEqual([
    "ex:sing",
    "She sang.",
  ]);
});

it.each([
  [tex`\'etait \"{u}ber {\v c}a\ng{}a \c{c}\'{\i} \ss\ae n`, "a b c d e", "était/a über/b čaŋa/c çí/d ßæn/e"],
  [tex`\textipa{S@N} k\textschwa\textglotstop{} t\textsuperscript{h}a`, "a b c", "ʃəŋ/a kəʔ/b tha/c"],
  [
    tex`{New York} sira~pemi {} mila`,
    tex`{the city} at.first {} \Fsg.\Erg`,
    "New York/the.city sira pemi/at.first mila/1SG.ERG",
  ],
  [
    tex`[mila$_i$ pemi]\textsubscript{NP} $\emptyset$ tanu\ldots`,
    tex`woman child {} 50\%`,
    "[ mila/woman pemi/child ] tanu/50% …",
  ],
  ["mila tanu (or: tano)", "woman sing", "mila/woman tanu/sing ( or : tano )"],
])("prints %s", async (words, glosses, glossed) => {
  expect(await read(`\\gll ${words}\\\\ ${glosses}\\\\`)).toMatchObject({ glossed: [glossed], warnings: [] });
});

it("keeps a judgment out of the words, and takes the text from the line above", async () => {
  const { sentences, glossed } =
    await read(tex`\ex[*]{\gll tanu mila\\ sing woman\\ \glt Bad.} \ex \gll ?tanu\\ sing\\
    \ex \emph{Mila tanuko!}\\ \gll mila tanu-ko\\ woman sing-PST\\`);
  expect(glossed).toEqual(["tanu/sing mila/woman", "tanu/sing", "Mila/woman tanuko/sing-PST !"]);
  expect(sentences.map((sentence) => commentOf(sentence, "judgment"))).toEqual(["*", "?", undefined]);
});

it("names the commands that it cannot print", async () => {
  expect((await read(tex`\gll mi\myvowel{}la\\ woman\\`)).warnings).toEqual([
    expect.stringContaining("does not define: \\myvowel"),
  ]);
});

it.each([
  tex`\def\x{\x} \gll \x\\ a\\`,
  tex`\newcommand{\x}[1]{#1#1#1#1#1#1#1#1} \gll \x{\x{\x{\x{\x{\x{\x{\x{\x{\x{a}}}}}}}}}}\\ a\\`,
])("refuses macros that grow without end", (source) =>
  expect(read(source)).rejects.toThrow("does a macro call itself?"),
);
