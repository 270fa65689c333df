// Why two runs differ, in words, and then the very page that `funarg explain --html` writes.

import type { Cause, Explanation, Pair, Refusal } from "./protocol";

/** The words are already above it. */
const WITHOUT_HEADING = "<style>#title, #cause, .reason { display: none; }</style>";

export function openExplanation(accepted: string[], pair: Pair): void {
  ["first", "second"].forEach((id, side) => {
    byId(id).replaceChildren(...[...new Set([...accepted, ...pair])].map((name) => new Option(name)));
    byId(id).value = pair[side];
  });
  byId("explanation").hidden = false;
  byId("explanation").ariaBusy = "true";
}

export function drawExplanation(reply: Explanation | Refusal, [first, second]: Pair): void {
  byId("explanation").ariaBusy = "false";

  if ("refusal" in reply) {
    byId("cause").replaceChildren(element("p", "fails", ...prose(reply.refusal)));
    return byId("stepper").replaceChildren();
  }
  byId("cause").replaceChildren(...(reply.cause ? drawCause(reply.cause) : [element("p", "", first !== second && "The two agree.")]));
  byId("why").textContent = reply.cause ? `Why these differ${reply.line ? ` on line ${reply.line}` : ""}:` : "The steps of";
  // A frame that is only given a new page would add to the browser's history.
  const frame = document.createElement("iframe");
  frame.title = "The runs, step by step";
  frame.sandbox.add("allow-scripts", "allow-forms");
  frame.srcdoc = reply.page + WITHOUT_HEADING;
  byId("stepper").replaceChildren(frame);
}

function drawCause({ summary, isolated, sides, confirmation, advice }: Cause): HTMLElement[] {
  const reasons = sides.flatMap(({ interpreter, text, value }) => [
    element("dt", "", interpreter),
    element("dd", "", value !== null && element("code", "", element("b", "", value), ": "), ...prose(text)),
  ]);
  return [
    element("p", "summary", ...prose((isolated ? "" : "No one cause could be isolated. ") + summary)),
    element("dl", "", ...reasons),
    element("p", "", ...prose([confirmation, advice].filter(Boolean).join(" "))),
  ];
}
