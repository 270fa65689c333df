// Drives the playground that has been built in the folder $PLAYGROUND, and holds it to the command line.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { funarg, texts, visit } from "./browser.js";

const site = process.env.PLAYGROUND;
const index = pathToFileURL(join(site, "index.html")).href;
const native = (...command) => spawnSync(funarg, command, { encoding: "utf8", maxBuffer: 1 << 28 });
const nativeJson = (...command) => JSON.parse(native(...command, "--format", "json").stdout);

const settled = (page) => page.waitForSelector("#comparison[aria-busy=false]", { timeout: 900_000 });
const explained = (page) => page.waitForSelector("#explanation[aria-busy=false]");
const answers = (page) => texts(page, "#results .answer");
const link = (settings) => `#${Object.entries(settings).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;

async function open(context, fragment = "", settings = {}) {
  const page = await visit(context, index + fragment, settings);
  await settled(page);
  return page;
}

async function goTo(page, settings) {
  await page.evaluate((fragment) => new Promise((done) => {
    addEventListener("hashchange", done, { once: true });
    location.hash = fragment;
  }), link(settings));
  await settled(page);
}

/** Makes the page's limit of a minute this long, so that no result depends on the speed of the machine. */
const setMinute = (page, milliseconds) => page.evaluate((length) => {
  const wait = window.setTimeout;
  window.setTimeout = (action, delay) => wait(action, delay === 60_000 ? length : delay);
}, milliseconds);

async function retype(page, editor, text) {
  await page.click(`${editor} .cm-content`);
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

test("it is small, and works from a folder of a server too", async (context) => {
  assert.ok(readdirSync(site).reduce((size, file) => size + statSync(join(site, file)).size, 0) < 6e6);
  const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(readFileSync(join(site, "index.html"))));
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  context.after(() => server.close().closeAllConnections());
  const page = await visit(context, `http://127.0.0.1:${server.address().port}/course/`);
  await settled(page);
  assert.equal(await page.textContent("#summary"), "1 of 2 results differs.");
});

test("a link that someone has written shows its result", async (context) => {
  const page = await open(context, `#i=lexical,dynamic&text=(define (f &rest a) (+ 1 2)) (f) "50% é" 'a%26i=b`);
  assert.deepEqual(await answers(page), ["3", '"50% é"', "a&i=b"]);
  assert.equal(await page.textContent("#chosen"), "lexical, dynamic");
  await goTo(page, { i: "lexical,dynamic", dialect: "scheme", text: "(null? #f)" });
  assert.deepEqual(await answers(page), ["#f"]);
  for (const [wrong, message] of [[{ i: "lexcal" }, /did you mean lexical/], [{ dialect: "c" }, /no dialect c/], [{ example: "x" }, /no example x/]]) {
    await goTo(page, wrong);
    assert.match(await page.textContent("#summary"), message);
  }
});

test("it follows the typing, marks errors in place, and its address brings all back", async (context) => {
  const page = await open(context);
  await retype(page, "#program", '"😀" (car (+ 1 2)) (read)');
  await page.click("#reading summary");
  await page.fill("#input", "(a &i=b)");
  await page.click("#choice summary");
  await settled(page);
  await page.uncheck("#boxes [value=equations]");
  await settled(page);
  assert.deepEqual(await texts(page, "#program .cm-lintRange-error"), ["(car (+ 1 2))"]);
  assert.equal((await answers(page))[2], "(a &i=b)");
  const again = await open(context, new URL(page.url()).hash);
  for (const part of ["#results", "#chosen", "#program .cm-content"]) assert.equal(await again.textContent(part), await page.textContent(part));

  await page.selectOption("#example", "adder");
  await page.getByText("(define (adder").waitFor();
  await page.goBack();
  await page.getByText("(a &i=b)").waitFor();
  await retype(page, "#program", "(list (a) (b)");
  await settled(page);
  assert.match(await page.textContent(".report"), /never closed/);
  assert.deepEqual(await texts(page, "#program .cm-matchingBracket"), ["(", ")"]);
});

test("the keyboard opens any difference, with its stepper", async (context) => {
  const text = "(define x 1) (define y 2) (define (f) x) (define (g) y)\n(let ((x 3)) (f))\n(let ((y 4)) (g))";
  const page = await open(context, link({ i: "lexical,dynamic", text }));
  await explained(page);
  assert.match(await page.textContent("#cause"), /^x on line 1 means two different things/);
  await page.focus("#program .cm-content");
  const label = () => page.evaluate(() => document.activeElement.ariaLabel);
  for (let tabs = 0; tabs < 9 && !(await label())?.includes("line 3"); tabs++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  const again = await open(context, new URL(page.url()).hash);
  for (const one of [page, again]) {
    await explained(one);
    assert.match(await one.textContent("#cause"), /^y on line 1 means two different things/);
  }
  const stepper = page.frameLocator("iframe");
  const step = Number(await stepper.locator("#slider").inputValue());
  for (const key of ["Tab", "Tab", "Tab"]) await page.keyboard.press(key);
  await stepper.locator(":focus").waitFor();
  await page.keyboard.press("ArrowLeft");
  await stepper.getByText(`Step ${step - 1} of`).waitFor();
  assert.ok((await stepper.locator(".frame").count()) >= 2);
});

test("a definition can be read, changed and run", async (context) => {
  const page = await open(context, link({ i: "lexical", member: "lexical", text: "(let ((x 1)) (let ((x 2)) x))" }));
  const { rule, definition } = nativeJson("show", "lexical");
  assert.ok((await page.textContent("#rule")).startsWith(rule));
  await retype(page, "#definition", definition.replace("(append bindings env)", "(append env bindings)"));
  await settled(page);
  assert.deepEqual([await texts(page, "#results dt"), await answers(page)], [["lexical", "edited.lisp"], ["2", "1"]]);
  await retype(page, "#definition", "(inherits 'lexical)\n(define (run form) (oops form))");
  await settled(page);
  assert.deepEqual(await texts(page, "#definition .cm-lintRange-error"), ["oops"]);
  await page.click("#restore");
  await settled(page);
  assert.deepEqual(await answers(page), ["2"]);
});

test("an endless program meets a limit, and never holds up the next", async (context) => {
  const page = await open(context, link({ i: "setq", text: "(define (f) (f)) (f) (define (g) (cons 1 (g))) (g) 5" }));
  assert.deepEqual((await answers(page)).map((answer) => answer.split(":")[0]), ["cut short", "cut short", "5"]);
  await retype(page, "#program", `(define (f) (f)) ${"(f) ".repeat(20_000)}`);
  await page.waitForURL(/%28f%29%20%28f%29/);
  await retype(page, "#program", "'free");
  await settled(page);
  assert.deepEqual(await answers(page), ["free"]);
  await setMinute(page, 100);
  await goTo(page, { i: "setq", text: `(define (f) (f)) ${"(f) ".repeat(20_000)}` });
  assert.equal(await page.textContent("#summary"), "This was stopped after 60 seconds.");
});

test("deep nesting is refused as on the command line, and what is less deep runs", async (context) => {
  const page = await open(context);
  const nestings = [["(car ", "nil", ")"], ["(let ((x 1)) ", "x", ")"], ["((lambda (x) ", "x", ") 1)"], ["(cond (t ", "1", "))"], ["`(,", "1", ")"], ["(dotimes (i 1) ", "1", ")"]];
  for (const [before, middle, after] of nestings) {
    for (const depth of [20, 60, 80, 120, 240, 20_000]) {
      await goTo(page, { i: "setq,dynamic,name", text: before.repeat(depth) + middle + after.repeat(depth) });
      const shown = await page.textContent("#comparison");
      assert.match(shown, depth === 20 ? /They agree/ : depth > 250 ? /code is nested more than 250 levels deep/ : /They agree|code is nested/, `${depth} of ${before}`);
    }
  }
  assert.match(native("run", "-e", "(car ".repeat(20_000) + ")".repeat(20_000)).stderr, /code is nested more than \d+ levels deep/);
  const brackets = (inside) => "(".repeat(50_000) + inside + ")".repeat(50_000);
  const others = [["memo", `(length '${brackets("")})`, /They agree/], ["pseudocode", `print${brackets("1")}`, /nest/], ["fp", `${brackets("id")} : 1`, /nest/], ["lambda", brackets("x"), /normal|all/]];
  for (const [dialect, text, expected] of others) {
    await goTo(page, { dialect, text });
    assert.match(await page.textContent("#comparison"), expected);
  }
});

test("a program and its output stay text", async (context) => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const page = await open(context, link({ i: "lexical,dynamic", text: `(define (f x) (lambda () x)) (princ "${markup}") ((f '|${markup}|))` }));
  await explained(page);
  assert.deepEqual(await texts(page, ".output"), [markup]);
  await page.frameLocator("iframe").locator(".source").getByText(markup).first().waitFor();
  for (const frame of page.frames()) assert.equal(await frame.locator("img:not(.cm-widgetBuffer)").count(), 0);
});

test("it fits a phone, and is dark if that is asked for", async (context) => {
  for (const fragment of ["#member=lazy", "#example=man-or-boy&i=all", link({ text: "int n = 1; void f(int x) { x = 2; print(n); } f(n);" })]) {
    const page = await open(context, fragment, { viewport: { width: 360, height: 700 }, hasTouch: true, colorScheme: "dark" });
    const look = await page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]);
    assert.deepEqual(look, [360, "rgb(20, 22, 26)"]);
  }
});

const ending = ({ value, defined, error }) => {
  if (error) return error.kind === "limit" ? "cut short" : `${error.kind} error`;
  return defined ? `defines ${defined}` : (value ?? "");
};

/** For each row of the page, its line and what each interpreter has printed and given. */
const rowsShown = (page) => page.$$eval(".row", (rows) => rows.map((row) => {
  const groups = [...row.querySelectorAll("dt")].flatMap(({ title, nextElementSibling: result }) => {
    const answer = result.querySelector(".answer");
    const shown = [result.querySelector(".output")?.textContent ?? "", answer.matches(".fails") ? answer.textContent.split(":")[0] : answer.textContent];
    return title.split(" ").map((name) => [name, shown]);
  });
  return [row.querySelector(".quiet").textContent, Object.fromEntries(groups)];
}));

function rowsOf({ runs }) {
  const accepted = runs.filter((run) => !run.rejected);
  return accepted[0].results.flatMap(({ line }, form) => {
    const isRoutine = accepted.every(({ results }) => results[form].defined && !results[form].output);
    const results = accepted.map(({ interpreter, results }) => [interpreter, [results[form].output, ending(results[form])]]);
    return isRoutine ? [] : [[`Line ${line}`, Object.fromEntries(results)]];
  });
}

test("the whole corpus gives what it gives natively", async (context) => {
  const page = await open(context, "#text=", { viewport: { width: 900, height: 700 } });
  await setMinute(page, 900_000);
  const { examples } = nativeJson("examples");
  assert.equal(await page.locator("#example optgroup option").count(), examples.length);
  for (const { name, group } of examples) {
    const compare = (names) => nativeJson("compare", "-i", names, "--max-memory", "256M", name);
    if (group === "lambda-calculus") {
      await goTo(page, { example: name, i: "all" });
      const isChecked = (await page.inputValue("#dialect")) === "lc";
      // The two have lines of different widths, and their own names for the file.
      const words = (report) => report.replace(/^\S+:\d+ {2}.*$/gm, "").replace(/\S+\.lc/g, "").split(/\s+/).join("");
      assert.equal(words(await page.textContent(".report")), words(native("reduce", ...(isChecked ? [] : ["--all"]), name).stdout), name);
    } else if (group === "pseudocode") {
      await goTo(page, { example: name, i: "all" });
      // A definition beside them leaves no grid, and so each has a line.
      await goTo(page, { example: name, definition: "(inherits 'setq)" });
      const expected = rowsOf(compare("all"));
      for (const result of Object.values(expected[0][1])) if (result.join("") === "") result[1] = "prints nothing";
      assert.deepEqual(await rowsShown(page), expected, name);
    } else {
      await goTo(page, { example: name, i: "all" });
      assert.deepEqual(await rowsShown(page), rowsOf(compare("all")), name);
    }
  }
});
