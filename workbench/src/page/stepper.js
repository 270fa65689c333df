/* global element, prose, byId, drawEnvironment */

/** @type {Page} */
const page = JSON.parse(byId("data").textContent ?? "");
const lastRow = Math.max(0, page.rows.length - 1);
const LINES_ON_PAPER = 24;
let row = 0;
byId("sides").style.setProperty("--sides", String(page.sides.length));

const panes = page.sides.map((side, index) => {
  const reason = page.cause?.sides[index];
  const heading = element(
    "div",
    "about",
    element("h2", "", side.name, element("span", "quiet", ` ${side.rule}`)),
    reason ? element("p", "reason", element("span", "quiet", "Where they part: "), reason.value !== null && element("code", "", element("b", "", reason.value), ": "), ...prose(reason.text)) : null,
    side.result !== null && element("p", "result", element("span", "quiet", "In the end: "), element("code", "", side.result)),
  );
  const pane = { source: element("pre", "source"), caption: element("p", "caption"), environment: element("div", "environment") };
  pane.source.tabIndex = pane.environment.tabIndex = 0;
  pane.caption.setAttribute("aria-live", "polite");
  byId("sides").append(element("section", "side", heading, pane.source, pane.caption, pane.environment));
  return pane;
});

/**
 * Shows the program with one stretch marked, and scrolls to that.
 * @param {HTMLElement} source
 * @param {Mark | null} mark
 */
function drawSource(source, mark) {
  const [firstRow, firstColumn, finalRow, endColumn] = mark ?? [-1, 0, -1, 0];
  const lines = page.lines.map(([number, text], index) => {
    const characters = [...text];
    const start = index === firstRow ? firstColumn : text.length - text.trimStart().length;
    const end = index === finalRow ? endColumn : characters.length;
    const part = (/** @type {number} */ from, /** @type {number} */ to) => characters.slice(from, to).join("");
    const parts = index < firstRow || index > finalRow ? [text] : [part(0, start), element("mark", "", part(start, end)), part(end, Infinity)];
    const isFar = mark !== null && page.lines.length > LINES_ON_PAPER && Math.abs(index - firstRow) > LINES_ON_PAPER / 2;
    return element("div", isFar ? "far" : "", element("span", "number", String(number)), ...parts);
  });
  source.replaceChildren(...lines);
  const marked = source.querySelector("mark");
  if (marked) {
    const isOutside = marked.offsetTop < source.scrollTop || marked.offsetTop + 2 * marked.offsetHeight > source.scrollTop + source.clientHeight;
    if (isOutside) source.scrollTop = marked.offsetTop - source.clientHeight / 2;
  }
}

/**
 * Whether a side takes a step of its own at this row, rather than waiting for the other.
 * @param {number} at
 * @param {number} side
 */
const moves = (at, side) => at === 0 || page.rows[at][side] !== page.rows[at - 1][side];

const isAsking = () => document.body.classList.contains("asking");

function draw() {
  if (isAsking()) return;
  const marks = page.sides.map((side, index) => side.marks[page.rows[row]?.[index]] ?? null);
  page.sides.forEach((side, index) => {
    const { source, caption } = panes[index];
    const step = side.steps[page.rows[row]?.[index]];
    source.classList.toggle("repeated", index > 0 && String(marks[index]) === String(marks[0]));
    drawSource(source, marks[index]);
    const waits = step !== undefined && !moves(row, index);
    caption.textContent = step ? `${waits ? "(waiting) " : ""}${step.text}` : "There are no steps to show.";
    caption.className = `caption${waits ? " waiting" : ""}${step?.fails ? " fails" : ""}`;
  });
  page.sides.forEach((side, index) => {
    const { environment } = panes[index];
    // It has what is left of the window, so that what it scrolls to is on the screen.
    environment.style.maxHeight = `max(14rem, ${innerHeight - environment.getBoundingClientRect().top - scrollY - 8}px)`;
    if (side.steps.length > 0) drawEnvironment(environment, side, page.rows[row][index], { whole: byId("whole").checked, dead: byId("dead").checked });
  });
  byId("slider").value = String(row + 1);
  byId("position").value = `Step ${row + 1} of ${lastRow + 1}`;
  byId("parting").setAttribute("aria-current", row === page.parting ? "step" : "false");
  for (const id of ["back", "previous-change"]) byId(id).disabled = row === 0;
  for (const id of ["forward", "next-change"]) byId(id).disabled = row === lastRow;
}

/** @param {number} wanted */
function goTo(wanted) {
  row = Math.min(lastRow, Math.max(0, wanted));
  draw();
  try {
    history.replaceState(null, "", `#step=${row + 1}`);
  } catch {
    // A browser refuses this if it is asked too often, or in a sandboxed frame. Only the address is then out of date.
  }
}

/** @param {1 | -1} direction */
function goToChange(direction) {
  const changes = (/** @type {number} */ at) => page.sides.some((side, index) => moves(at, index) && side.steps[page.rows[at][index]]?.changes);
  let at = row + direction;
  while (at > 0 && at < lastRow && !changes(at)) at += direction;
  goTo(at);
}

function followAddress() {
  if (isAsking()) return;
  const asked = /^#step=(\d+)$/.exec(location.hash);
  goTo(asked ? Number(asked[1]) - 1 : (page.parting ?? 0));
}

function drawHeader() {
  document.title = byId("title").textContent = page.title;
  if (page.cause) {
    const preface = page.cause.isolated ? "" : "No one cause could be isolated. ";
    byId("cause").append(element("p", "", element("span", "summary", ...prose(preface + page.cause.summary)), " ", ...prose(page.cause.remarks)));
  } else if (page.sides.length > 1) {
    byId("cause").append(element("p", "summary", "The two agree."));
  }
  const omissions = page.sides.flatMap(({ name, omittedBefore, omitsAfter }) => {
    const parts = [omittedBefore > 0 && `the first ${omittedBefore.toLocaleString("en")} steps`, omitsAfter && "all the steps after these"].filter(Boolean);
    return parts.length > 0 ? [`Left out of the run under ${name}: ${parts.join(", and ")}.`] : [];
  });
  byId("omitted").textContent = omissions.join(" ");
  byId("omitted").hidden = omissions.length === 0;
  byId("parting").hidden = page.parting === null;
  byId("slider").max = String(lastRow + 1);
}

/** @type {[string, string, () => void][]} each action's button, its key, and what it does */
const actions = [
  ["back", "ArrowLeft", () => goTo(row - 1)],
  ["forward", "ArrowRight", () => goTo(row + 1)],
  ["previous-change", "p", () => goToChange(-1)],
  ["next-change", "n", () => goToChange(1)],
  ["parting", "d", () => goTo(page.parting ?? row)],
  ["", "Home", () => goTo(0)],
  ["", "End", () => goTo(lastRow)],
];

for (const [id, , act] of actions) if (id) byId(id).addEventListener("click", act);
addEventListener("keydown", (event) => {
  const action = actions.find(([, key]) => key.toLowerCase() === event.key.toLowerCase());
  if (action && !isAsking() && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    action[2]();
  }
});
byId("slider").addEventListener("input", () => goTo(Number(byId("slider").value) - 1));
for (const id of ["whole", "dead"]) byId(id).addEventListener("change", draw);
matchMedia("print").addEventListener("change", draw);
addEventListener("resize", draw);
addEventListener("hashchange", followAddress);
drawHeader();
