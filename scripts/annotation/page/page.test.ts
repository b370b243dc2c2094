/** Works the annotation page in the Chromium that STEMMA_CHROMIUM names. */
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { annotate, loadModel } from "../../../index.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { examples } from "../../../testing/examples.js";
import { startCommand, UNPARSED, writeSmallModel, writeWork } from "../../../testing/workbench.js";

const executablePath = process.env.STEMMA_CHROMIUM;
const MARKUP = "</text><img/src=x/onerror=alert(1)><script>alert(1)</script>";
const sentenceOf = (forms, comments = []) =>
  formatSentence({ ...createSentence(forms.map((form) => ({ form }))), comments });

describe.skipIf(!executablePath)("the annotation page", () => {
  const folder = scratchFolder();
  const [events, closers] = [[], []];
  let browser: Browser;
  let page: Page;
  let model: string;

  beforeAll(async () => {
    model = await writeSmallModel(folder);
    browser = await chromium.launch({ executablePath });
  });
  afterEach(async () => {
    await page.close();
    await Promise.all(closers.splice(0).map((close) => close()));
    expect(events.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  async function visit(url, width = 1280) {
    page = await browser.newPage({ viewport: { width, height: 800 } });
    for (const event of ["dialog", "pageerror"]) page.on(event, (detail) => events.push(String(detail)));
    page.on("request", (sent) => sent.url().startsWith(new URL(url).origin) || events.push(sent.url()));
    await page.goto(url);
    await page.waitForSelector(".word");
  }
  async function open(text?, width?) {
    const work = writeWork(folder, text);
    const { url, close } = await annotate(work.path, { model });
    closers.push(close);
    await visit(url, width);
    return work;
  }
  const saved = () => page.locator("#saving", { hasText: /^Saved/ }).waitFor();
  /** Types keys, and then Enter. */
  async function enter(keys) {
    await page.keyboard.type(keys);
    await page.keyboard.press("Enter");
    await saved();
  }
  const reach = (position) => page.waitForURL(new RegExp(`#${position}$`));
  const forms = () => page.locator(".word > .form").allTextContents();

  it("is worked by the keyboard alone", async () => {
    const work = await open(sentenceOf("The old dog cannot bark .".split(" ")) + UNPARSED[1]);
    await page.keyboard.press("ArrowRight");
    for (const keys of ["hba", "ladvm", "tintj", "eolden", "fplur nom", "gvery old", "nUnsure"])
      await enter(keys);
    for (const key of ["ArrowRight", "ArrowRight", "s", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft"])
      await page.keyboard.press(key);
    await enter(" ");
    await page.keyboard.press("m");
    await saved();
    await enter("");
    await reach(2);
    const [{ words, multiwordTokens, comments }] = work.sentences();
    expect(words[1]).toMatchObject({
      head: 6,
      deprel: "advmod",
      upos: "INTJ",
      lemma: "olden",
      feats: "Case=Nom|Number=Plur",
      misc: "Gloss=very.old",
    });
    expect([words[3].form, words[4].form, multiwordTokens]).toMatchObject([
      "can",
      "not",
      [{ first: 4, last: 5, form: "cannot" }],
    ]);
    expect(comments).toEqual(["# corrections = 8", "# note = Unsure", "# status = accepted"]);
    for (const key of ["Control+z", "Control+z", "Control+z"]) await page.keyboard.press(key);
    await saved();
    expect(await forms()).toContain("cannot");
  });

  it("attaches a word that is dragged onto another, and says which rule that breaks", async () => {
    const work = await open(formatSentence(examples("test")[0]));
    await page.dragAndDrop("#word-2", "#word-1");
    await saved();
    expect(work.sentences()[0].words[1].head).toBe(1);
    await page.click("#word-2");
    await enter("ldet");
    expect(await page.locator(".problems").textContent()).toMatch(/det/);
    await page.dragAndDrop("#word-2", ".root-target", { force: true, steps: 4 });
    await saved();
    expect(work.sentences()[0].words[1]).toMatchObject({ head: 0, deprel: "root" });
  });

  it("keeps what was typed for one word, when another is clicked", async () => {
    const work = await open();
    await page.keyboard.type("etyped");
    await page.click("#word-3");
    await saved();
    expect(
      work
        .sentences()[0]
        .words.map(({ lemma }) => lemma === "typed")
        .slice(0, 3),
    ).toEqual([true, false, false]);
  });

  it("completes a label that is left half typed, and holds on to text that it refuses", async () => {
    const work = await open();
    await page.keyboard.type("lvoca");
    await page.click("#word-2");
    await page.keyboard.type("gA.VERY.LONG.GLOSS.THAT.MOVES.THE.OTHER.WORDS");
    await page.click("#word-4");
    await page.keyboard.type("fnonsense");
    await page.getByRole("button", { name: "Accept" }).click();
    await page.getByText("is no feature").waitFor();
    expect(await page.inputValue("#field-feats")).toBe("nonsense");
    await page.locator("#field-feats").press("Escape");
    await saved();
    const [{ words, comments }] = work.sentences();
    expect([words[0].deprel, comments.at(-1)]).toEqual(["vocative", "# corrections = 2"]);
  });

  it("shows the user's text as text", async () => {
    await open(
      sentenceOf([MARKUP, "b"], [`# sent_id = ${MARKUP}`, `# translation = ${MARKUP}`, `# note = ${MARKUP}`]),
    );
    await page.keyboard.press("/");
    await enter("A < B");
    await page.locator("mark").first().waitFor();
    expect([
      await forms(),
      await page.inputValue("#field-note"),
      await page.locator("body script, img").count(),
    ]).toEqual([[MARKUP, "b"], MARKUP, 0]);
  });

  it.each([
    ["word", 1],
    ["מִילָה", -1],
  ])("fits a long sentence of %s into a narrow window, in its direction", async (form, direction) => {
    await open(sentenceOf(Array(60).fill(form)), 380);
    const boxes = await page
      .locator(".word > .form")
      .evaluateAll((all) => all.map((text) => text.getBoundingClientRect().toJSON()));
    expect(boxes.filter(({ left, right }) => left < 0 || right > 380)).toEqual([]);
    expect([
      Math.sign(boxes[1].x - boxes[0].x),
      await page.evaluate("document.documentElement.scrollWidth"),
    ]).toEqual([direction, 380]);
    await page.keyboard.press(direction > 0 ? "ArrowRight" : "ArrowLeft");
    expect(await page.getAttribute(".word.selected", "data-word")).toBe("2");
  });

  it("finds a mistake, and mends it at a click", async () => {
    const gold = examples("train").map(formatSentence).join("");
    const work = await open(gold.replace(/\tdet\t/, "\tcase\t"));
    await page.click("#tab-Check");
    await page.getByText("Find likely mistakes").click();
    await page.locator(".mend").first().click();
    await saved();
    expect(work.text()).toBe(gold);
  });

  it("draws the curve, and saves the model", async () => {
    await open();
    for (const position of [2, 3]) {
      await enter("");
      await reach(position);
    }
    await page.waitForSelector(".curve");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByText("Save the model").click(),
    ]);
    expect((await loadModel(await download.path())).info.training.sentences).toBe(2);
  });

  it.skipIf(process.platform === "win32")(
    "says that a change is not saved when the disk takes no more",
    async () => {
      const work = writeWork(folder, UNPARSED[0]);
      const command = await startCommand([work.path, "-m", model], "ulimit -f 8");
      closers.push(command.stop);
      await visit(command.url);
      await page.fill("#field-note", "long ".repeat(3000));
      await page.keyboard.press("Enter");
      expect(await page.getByRole("alert").textContent()).toMatch(/not saved.*cannot write/);
      expect([await page.textContent("#saving"), work.text()]).toEqual(["Not saved", UNPARSED[0]]);
      await page.keyboard.press("Control+z");
      await enter("nshort");
      expect(work.text()).toContain("# note = short\n");
    },
  );
});
