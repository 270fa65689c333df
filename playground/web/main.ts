// Starts the engine, and joins each control to the playground.

import { drawLists, ticked } from "./choices";
import { Engine } from "./engine";
import { Playground } from "./playground";
import { drawRefusal } from "./results";

function connect(playground: Playground): void {
  const on = (id: string, event: string, act: (value: string) => void): void => byId(id).addEventListener(event, () => act(byId(id).value));
  const choose = (i?: string): void => playground.change({ i, why: undefined, form: undefined });

  addEventListener("hashchange", () => playground.followAddress());
  on("example", "change", (example) => playground.openExample(example));
  on("dialect", "change", (dialect) => playground.change({ dialect, i: undefined, why: undefined, form: undefined }));
  on("boxes", "change", () => choose(ticked().join(",") || undefined));
  on("usual", "click", () => choose());
  on("all", "click", () => choose("all"));
  on("steps", "change", () => playground.change({ steps: byId("steps").checked ? "1" : undefined }));
  on("input", "input", (input) => playground.change({ input: input || undefined }));
  on("member", "change", (member) => playground.change({ member, definition: undefined, why: undefined, form: undefined }));
  on("run-definition", "click", () => playground.runDefinition());
  on("restore", "click", () => playground.change({ definition: undefined, why: undefined, form: undefined }));
  for (const id of ["first", "second"]) {
    on(id, "change", () => playground.explainInstead({ pair: [byId("first").value, byId("second").value] }));
  }
  on("share", "click", () => {
    playground.writeAddress();
    void copyLink();
  });
}

async function copyLink(): Promise<void> {
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Copied";
  } catch {
    byId("share").textContent = "Copy it from the address bar";
  }
  setTimeout(() => (byId("share").textContent = "Copy link"), 3000);
}

async function start(): Promise<void> {
  const engine = await Engine.start();
  const catalogue = await engine.ask("catalogue", {});
  if ("refusal" in catalogue) throw new Error(catalogue.refusal);
  drawLists(catalogue);
  const playground = new Playground(engine, catalogue);
  connect(playground);
  playground.followAddress();
}

start().catch((fault: unknown) => {
  byId("comparison").ariaBusy = "false";
  drawRefusal(`The playground could not start. It needs a browser of 2023 or later. (${fault})`);
});
