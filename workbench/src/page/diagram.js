/* global element, drawArrows, drawPointers, pendingPanel, heapPanel, dynamicEnvironment, outputPanel */
/* exported drawEnvironment */

/** @param {number} id */
const frameName = (id) => (id === 0 ? "top level" : `frame ${id}`);

/**
 * @param {Thing} thing
 * @returns {HTMLElement}
 */
function thingView({ suspension, heading, body, facts }) {
  const text = element("code", "", element("b", "", heading), ` ${body}`);
  return element("span", suspension ? "object suspension" : "object", text, element("span", "quiet", ` ${facts}`));
}

/**
 * @param {Binding} binding
 * @param {Frame} frame
 * @param {Step} step
 * @returns {HTMLElement}
 */
function bindingView(binding, frame, step) {
  const hasValue = binding.value !== null;
  const isRoutine = frame.id === 0 && binding.value === "" && !binding.objects[0].keeps;
  const view = element(
    "div",
    `binding ${binding.state}${binding.id === step.binding ? " concerned" : isRoutine ? " routine" : ""}`,
    element("code", "name", binding.name),
    hasValue && element("code", "", `= ${binding.value}`),
    !hasValue && element("span", "quiet", "no value yet"),
    binding.tag !== null && element("span", "quiet tag", `#${binding.tag}`),
    ...binding.objects.map(thingView),
    binding.remark !== null && element("span", "quiet", `(${binding.remark})`),
  );
  if (binding.tag !== null) view.dataset.tag = String(binding.tag);
  return view;
}

/**
 * What a lookup found in a frame, in words, so that the path never rests on the arrows alone.
 * @param {Frame} frame
 * @param {Step} step
 * @returns {HTMLElement | null}
 */
function pathBadge(frame, step) {
  const place = step.path.indexOf(frame.id);
  const isFound = place === step.path.length - 1 && !step.text.endsWith("not found");
  // With frames left out, there is no telling how many the search has passed.
  const count = step.whole.partial ? "" : `${place + 1}. `;
  return place < 0 ? null : element("span", "badge path", `${count}${isFound ? "found here" : "not here"}`);
}

/**
 * @param {Frame} frame
 * @param {Step} step
 * @param {boolean} isDead
 * @returns {HTMLElement}
 */
function frameView(frame, step, isDead) {
  const link = frame.link && `${frame.link[1] ? "on top of" : "inside"} ${frameName(frame.link[0])}`;
  const heading = element(
    "div",
    "heading",
    element("b", "", frame.id === 0 ? "Top level" : `Frame ${frame.id}: ${frame.title}`),
    link && element("span", "quiet link", link),
    frame.id === step.current && element("span", "badge", "current"),
    isDead && element("span", "badge", "dead"),
    pathBadge(frame, step),
  );
  const more = frame.more > 0 && element("div", "binding quiet", `and ${frame.more} more`);
  const classes = `frame${frame.id === step.current ? " current" : ""}${isDead ? " dead" : ""}`;
  return element("div", classes, heading, ...frame.bindings.map((binding) => bindingView(binding, frame, step)), more);
}

/**
 * @param {Map<number, {frame: Frame, view: HTMLElement}>} drawn
 * @param {Step} step
 * @returns {Arrow[]}
 */
function arrowsOf(drawn, step) {
  /** @type {Arrow[]} */
  const arrows = [];
  const heading = (/** @type {number} */ id) => /** @type {HTMLElement | undefined} */ (drawn.get(id)?.view.firstElementChild);
  const add = (/** @type {Element | undefined} */ from, /** @type {number} */ id, /** @type {string} */ classes) => {
    const to = heading(id);
    if (from && to) arrows.push({ from: /** @type {HTMLElement} */ (from), to, classes });
  };
  const path = step.path.filter((id) => drawn.has(id));
  for (const { frame, view } of drawn.values()) {
    const next = path.includes(frame.id) ? path[path.indexOf(frame.id) + 1] : undefined;
    const [outer, isDynamic] = frame.link ?? [];
    if (outer !== undefined) add(heading(frame.id), outer, `${isDynamic ? "dynamic" : ""}${next === outer ? " followed" : ""}`);
    if (next !== undefined && next !== outer) add(heading(frame.id), next, "dynamic followed");
    // Nearly every top-level procedure keeps the top level, and arrows for that would bury the rest.
    frame.bindings.forEach((binding, row) => binding.objects.forEach(({ keeps }) => keeps && add(view.children[row + 1], keeps, "keeps")));
  }
  return arrows;
}

/**
 * Scrolls to the current frame, or as near to it as keeps the binding concerned in view. What is beside them follows.
 * @param {HTMLElement} container
 * @param {HTMLElement} beside
 */
function bringIntoView(container, beside) {
  const origin = container.getBoundingClientRect().top - container.scrollTop;
  const [current, holder, concerned] = [".frame.current", ".frame:has(.concerned)", ".concerned"].map((part) => container.querySelector(part)?.getBoundingClientRect());
  const room = container.clientHeight;
  let top = current ? current.bottom - origin + 8 - room : 0;
  if (holder && concerned) top = Math.max(concerned.bottom - origin + 8 - room, Math.min(top, holder.top - origin - 8));
  container.scrollTop = top;
  if (beside.offsetLeft > 0) beside.style.marginTop = `${container.scrollTop}px`;
}

/**
 * Fills `container`, which is on the page, with the environment at one step of a run.
 * @param {HTMLElement} container
 * @param {Side} side
 * @param {number} index
 * @param {{whole: boolean, dead: boolean}} wanted
 */
function drawEnvironment(container, side, index, wanted) {
  const step = side.steps[index];
  const view = wanted.whole || wanted.dead ? step.whole : (step.focus ?? step.whole);
  const live = view.frames.map((look) => side.frames[look]);
  // A dead frame is shown as it last was. In a partial diagram, one that is missing may only have been left out.
  const shown = wanted.dead && !view.partial ? side.steps.slice(0, index + 1).map((each) => each.whole) : [view];
  const frames = new Map(shown.flatMap((each) => each.frames).map((look) => [side.frames[look].id, side.frames[look]]));
  const drawn = new Map([...frames].sort(([a], [b]) => a - b).map(([id, frame]) => [id, { frame, view: frameView(frame, step, !live.includes(frame)) }]));
  const remark = view.partial && element("p", "quiet", view === step.whole ? "There are more frames than are drawn here." : "Frames that do not matter here are left out.");
  const diagram = element("div", "diagram", ...[...drawn.values()].map(({ view }) => view), remark);
  const beside = element("div", "beside", pendingPanel(side.pending[step.pending]), heapPanel(side.heaps[view.heap]), view === step.whole && dynamicEnvironment(live), outputPanel(side.steps.slice(0, index + 1)));
  const scene = element("div", "scene", diagram, beside.childElementCount > 0 && beside);
  container.replaceChildren(scene);
  bringIntoView(container, beside);
  drawArrows(diagram, arrowsOf(drawn, step));
  drawPointers(scene);
}
