// Drives the pages that `explain --html` and `trace --html` write, in Chromium. `.ci/run` runs this.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { funarg, texts, visit } from "./browser.js";

const scratch = mkdtempSync(join(tmpdir(), "funarg-page-"));
let pages = 0;

after(() => rmSync(scratch, { recursive: true }));

/** Opens the page that a command writes. */
async function open(context, command, { fragment = "", ...settings } = {}) {
  const file = join(scratch, `${++pages}.html`);
  const done = spawnSync(funarg, [...command, "--html", file], { encoding: "utf8" });
  assert.equal(done.status, 0, done.stderr);
  return visit(context, pathToFileURL(file).href + fragment, settings);
}

const SCALE = ["explain", "-i", "lexical,dynamic", "scale"];

const step = async (page) => Number(await page.inputValue("#slider"));

test("it opens where the runs part, with each side's lookup", async (context) => {
  const page = await open(context, SCALE);
  assert.deepEqual(await texts(page, ".source mark"), ["l", "l"]);
  assert.deepEqual(await texts(page, ".binding.concerned code"), ["l", "= 2", "l", "= (1 2 3)"]);
  assert.deepEqual(await texts(page, ".frame:has(.concerned) .heading b"), ["Frame 1: scale", "Frame 2: mapcar"]);
  assert.deepEqual(await texts(page, ".badge.path"), ["2. found here", "1. not here", "2. found here", "1. not here"]);
  assert.ok((await page.locator(".arrow.followed").count()) > 0);
  assert.ok((await page.locator(".side").first().locator(".arrow.keeps").count()) > 0);
  assert.equal(await page.locator(".dynamic-environment").count(), 1);
});

test("keys, buttons, the slider and the address all step", async (context) => {
  const page = await open(context, SCALE);
  const parting = await step(page);
  await page.keyboard.press("ArrowLeft");
  assert.equal(await step(page), parting - 1);
  await page.click("#forward");
  await page.keyboard.press("ArrowRight");
  assert.ok(page.url().endsWith(`#step=${parting + 1}`));
  await page.reload();
  assert.equal(await step(page), parting + 1);
  await page.fill("#slider", "2");
  await page.keyboard.press("n");
  assert.match((await texts(page, ".caption"))[0], /^call scale, in new frame 1; bind l = 2/);
  await page.keyboard.press("d");
  assert.equal(await step(page), parting);
});

test("every step of every kind of run can be drawn", async (context) => {
  for (const command of [["explain", "counter"], ["trace", "radix"], ["explain", "-i", "setq,lazy", "unused-operand"], ["explain", "-i", "setq,reference", "swap"], ["explain", "-i", "lexical,setq", "counter"], ["explain", "factorial"]]) {
    const page = await open(context, command, { fragment: "#step=1" });
    const drawn = await page.evaluate(() => {
      let steps = 1;
      for (; !document.getElementById("forward").disabled; steps++) document.getElementById("forward").click();
      return steps;
    });
    assert.ok(drawn > 5);
    assert.equal(await page.textContent("#position"), `Step ${drawn} of ${drawn}`);
  }
});

test("dead frames are hidden until they are asked for", async (context) => {
  const page = await open(context, ["trace", "counter"]);
  await page.keyboard.press("End");
  assert.equal(await page.locator(".frame.dead").count(), 0);
  await page.check("#dead");
  assert.ok((await page.locator(".frame.dead").count()) > 0);
});

test("a program's text stays text", async (context) => {
  const program = `(define (f |</script><img src=x onerror=alert(1)>|) (g)) (define (g) (print "</script><!-- /* script */") |</script><img src=x onerror=alert(1)>|) (f '|<b>|)`;
  const page = await open(context, ["explain", "-i", "lexical,dynamic", "-e", program]);
  assert.ok((await texts(page, ".source"))[0].includes(program));
  assert.ok((await texts(page, ".output"))[0].includes("</script><!--"));
  assert.equal(await page.locator("img").count(), 0);
});

test("a long run says what is left out", async (context) => {
  const program = "(define (spin n) (if (= n 0) (peek) (spin (- n 1)))) (define (peek) n) (spin 20000)";
  const page = await open(context, ["explain", "-i", "lexical,dynamic", "-e", program]);
  assert.match(await page.textContent("#omitted"), /the first [\d,]+ steps/);
  assert.deepEqual(await texts(page, ".source mark"), ["n", "n"]);
});

const COPYING = ["explain", "-i", "setq,copying", "-e", "(define a (list 1 2)) (define (zap p) (rplaca p 0)) (list (zap a) a)"];
const isOnScreen = (page, selector) =>
  page.locator(selector).evaluateAll((parts) =>
    parts.map((part) => {
      const { left, top, height } = part.getBoundingClientRect();
      return part.contains(document.elementFromPoint(left + 10, top + height / 2));
    }),
  );

test("what is shared is drawn once, and what is copied twice", async (context) => {
  const page = await open(context, COPYING);
  assert.deepEqual(await texts(page, ".tag"), ["#1", "#1", "#1", "#2"]);
  assert.deepEqual(await texts(page, ".heap text.plain"), ["1", "2", "1", "2", "1", "2"]);
  assert.equal(await page.locator(".arrow.pointer").count(), 4);
});

test("a closure shows its text, and each call what it has still to do", async (context) => {
  const page = await open(context, SCALE);
  assert.ok((await texts(page, ".object code")).includes("λ (x) (* x l)"));
  assert.deepEqual((await texts(page, ".pending code")).slice(0, 2), ["(* 1 •)", "(cons • (mapcar f (cdr l)))"]);
});

test("in a large program the bindings that matter are on the screen", async (context) => {
  const helpers = Array.from({ length: 30 }, (_, index) => `(define (helper${index} a) a)\n`).join("");
  const program = `(define total 0) ${helpers} (define (walk n) (if (= n 0) total (+ 1 (walk (- n 1))))) (define (start total) (+ 1 (walk 40))) (start 9)`;
  for (const viewport of [{ width: 1280, height: 720 }, { width: 360, height: 740 }]) {
    const page = await open(context, ["explain", "-i", "setq,dynamic", "-e", program], { viewport });
    assert.deepEqual(await texts(page, ".concerned code"), ["total", "= 0", "total", "= 9"]);
    assert.deepEqual(await isOnScreen(page, ".concerned"), [true, true]);
    const few = await page.locator(".frame").count();
    await page.check("#whole");
    assert.ok((await page.locator(".frame").count()) > few);
    assert.deepEqual(await isOnScreen(page, ".concerned"), [true, true]);
  }
});

test("a prediction comes before any answer is shown", async (context) => {
  for (const [flags, fragment] of [[["--predict"], ""], [[], "#predict"]]) {
    const page = await open(context, [...SCALE, ...flags], { fragment });
    assert.doesNotMatch(await page.innerText("body"), /2 4 6|type error|two different things/);
    assert.equal(await page.textContent("#question"), "What does (scale 2 '(1 2 3)) give?");
    await page.locator("#guesses input").first().pressSequentially("'( 2  4 6)");
    await page.locator("#guesses input").last().pressSequentially("(pdn)");
    await page.keyboard.press("Enter");
    assert.deepEqual([await page.locator("#verdicts .right").count(), (await texts(page, "#verdicts .wrong code")).at(-1)], [1, "(pdn)"]);
    assert.match(await page.innerText("body"), /two different things/);
  }
});

test("on paper it has no buttons, nothing is scrolled away, and the theme is light", async (context) => {
  const page = await open(context, SCALE, { viewport: { width: 720, height: 500 }, colorScheme: "dark" });
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("button:visible").count(), 0);
  assert.ok(await page.locator(".source, .environment").evaluateAll((parts) => parts.every((part) => part.scrollHeight <= part.clientHeight)));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(255, 255, 255)");
});

test("it fits a phone, and follows a dark theme", async (context) => {
  const page = await open(context, SCALE, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(20, 22, 26)");
});
