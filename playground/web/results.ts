// The comparison. All that comes from a program goes into the page through `element`, and so stays text.

import type { Comparison, Focus, Grid, Result, Row } from "./protocol";

type Explain = (focus: Focus) => void;

export function drawRefusal(refusal: string): void {
  byId("summary").replaceChildren(element("span", "fails", ...prose(refusal)));
  byId("results").replaceChildren();
}

export function drawComparison({ dialect, accepted, outline, report, notes }: Comparison, explain: Explain): void {
  const rows = outline?.rows ?? [];
  const own = rows.flatMap((row) => row.groups).find((group) => group.own)?.own;
  const remarks = [...(own ? [`* \`${own}\` is the own interpreter of this \`${dialect}\` program.`] : []), ...(report ? [] : (outline?.remarks ?? [])), ...notes.map((note) => `Note: ${note}`)];
  const parts = outline?.grid ? drawGrid(outline.grid, rows[0], explain) : rows.map((row) => drawRow(row, explain));
  if (report) parts.push(focusable(element("pre", "report", report)));
  parts.push(...remarks.map((remark) => element("p", "quiet", ...prose(remark))));
  if (rows.length > 0 && !rows.some((row) => row.parting)) {
    parts.push(button("Step through it", () => explain({ pair: [accepted[0], accepted[1] ?? accepted[0]], form: 0 })));
  }
  byId("summary").textContent = outline?.summary ?? "In the lambda calculus, the disciplines are orders of reduction.";
  byId("results").replaceChildren(...parts);
}

function drawRow(row: Row, explain: Explain): HTMLElement {
  const groups = row.groups.flatMap(({ interpreters, own, result }) => {
    const names = interpreters.map((name) => (name === own ? `${name}*` : name)).join(" ");
    const label = element("dt", "", row.groups.length === 1 && interpreters.length > 1 ? "all" : names);
    label.title = interpreters.join(" ");
    return [label, drawResult(result)];
  });
  const heading = element("div", "bar", element("span", "quiet", `Line ${row.line}`), element("code", "", row.source), why(row, explain));
  return element("div", row.parting ? "row differs" : "row", heading, element("dl", "", ...groups));
}

function drawResult({ output, answer, fails }: Result): HTMLElement {
  return element("dd", "", output !== "" && element("pre", "output", output), element("code", fails ? "answer fails" : "answer", answer));
}

function drawGrid({ scopes, rows, answers }: Grid, row: Row, explain: Explain): HTMLElement[] {
  const cell = (answer: number): HTMLElement => {
    const { letter, brief, result } = answers[answer];
    const classes = `${result.fails ? "fails" : ""} ${brief.length < 10 ? "unbroken" : ""}`;
    return element("td", classes, element("b", "", letter), " ", element("code", "", isLong(brief) ? "…" : brief));
  };
  const table = element(
    "table",
    "",
    element("tr", "", element("td", ""), ...scopes.map((scope) => element("th", "", scope))),
    ...rows.map(([passing, cells]) => element("tr", "", element("th", "", passing), ...cells.map(cell))),
  );
  const inFull = answers.filter(({ brief, result }) => isLong(brief) || result.fails);
  const key = element("dl", "", ...inFull.flatMap(({ letter, result }) => [element("dt", "", letter), drawResult(result)]));
  return [element("div", row.parting ? "row differs" : "row", table, key, why(row, explain))];
}

const isLong = (brief: string): boolean => brief.length > 40;

function why({ parting, form, line }: Row, explain: Explain): HTMLElement | null {
  if (!parting) return null;
  const made = button("Why?", () => explain({ pair: parting, form }));
  made.setAttribute("aria-label", `Why do they differ on line ${line}?`);
  return made;
}

function button(label: string, act: () => void): HTMLElement {
  const made = element("button", "", label);
  made.addEventListener("click", act);
  return made;
}

/** So that a keyboard can scroll it. */
function focusable(made: HTMLElement): HTMLElement {
  made.tabIndex = 0;
  return made;
}
