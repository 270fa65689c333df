// The lists to choose from: examples, interpreters, and the member whose definition is shown.

import type { Catalogue, Comparison } from "./protocol";

export const EDITED = "edited.lisp";

export function drawLists({ examples, members }: Catalogue): void {
  for (const group of new Set(examples.map((example) => example.group))) {
    const options = examples.filter((example) => example.group === group).map(({ name }) => new Option(name));
    const list = element("optgroup", "", ...options);
    list.setAttribute("label", group);
    byId("example").append(list);
  }
  byId("member").append(...members.map(({ name }) => new Option(name)));
}

/** A box for each that can run this dialect. They are kept if they can be, since one of them may have the focus. */
export function drawInterpreters(catalogue: Catalogue, { dialect, interpreters }: Pick<Comparison, "dialect" | "interpreters">): void {
  const usual = { lambda: catalogue.orders, pseudocode: catalogue.combinations }[dialect] ?? catalogue.members.map(({ name }) => name);
  const names = [...new Set([...usual, ...interpreters])].filter((name) => name !== EDITED);
  if (String(boxes().map((box) => box.value)) !== String(names)) {
    const rule = (name: string): string => (dialect !== "lambda" && catalogue.members.find((member) => member.name === name)?.rule) || "";
    byId("boxes").replaceChildren(...names.map((name) => labelledBox(name, rule(name))));
  }
  for (const box of boxes()) box.checked = interpreters.includes(box.value);
  byId("chosen").textContent = interpreters.length > 9 ? `${interpreters.length} of them` : interpreters.join(", ");
}

export const ticked = (): string[] => boxes().flatMap((box) => (box.checked ? [box.value] : []));

const boxes = (): HTMLInputElement[] => [...byId("boxes").querySelectorAll("input")];

function labelledBox(name: string, rule: string): HTMLElement {
  const label = element("label", "", Object.assign(document.createElement("input"), { type: "checkbox", value: name }), ` ${name}`);
  label.title = rule;
  return label;
}

export function drawRule({ rule, source, parent }: Catalogue["members"][number]): void {
  byId("rule").replaceChildren(...prose(rule), element("span", "quiet", ` ${parent ? `Differs from ${parent}. ` : ""}After ${source}.`));
}
