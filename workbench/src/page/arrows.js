/* global shape */
/* exported drawArrows, drawPointers */

/**
 * Gives each arrow a lane in its margin, the shortest innermost, so that none runs on top of another.
 * Arrows to one frame share a lane.
 * @param {{from: number, to: number}[]} spans the heights at which each arrow starts and ends
 * @returns {number[]}
 */
function lanes(spans) {
  /** @type {{low: number, high: number, to: number}[][]} */
  const taken = [];
  const chosen = spans.map(() => 0);
  const length = (/** @type {number} */ index) => Math.abs(spans[index].from - spans[index].to);
  for (const index of spans.map((_, each) => each).sort((a, b) => length(a) - length(b))) {
    const { from, to } = spans[index];
    const span = { low: Math.min(from, to), high: Math.max(from, to), to };
    const free = taken.findIndex((lane) => lane.every((other) => other.to === to || other.high < span.low || other.low > span.high));
    chosen[index] = free < 0 ? taken.push([]) - 1 : free;
    taken[chosen[index]].push(span);
  }
  return chosen;
}

/**
 * @param {string} outline
 * @param {string} classes
 * @returns {SVGElement}
 */
function stroke(outline, classes) {
  return shape("path", { d: outline, class: `arrow ${classes}` });
}

/**
 * Draws arrows in the margins of a diagram that is on the page: links on the left, what is kept on the right.
 * @param {HTMLElement} diagram
 * @param {Arrow[]} arrows
 */
function drawArrows(diagram, arrows) {
  const area = diagram.getBoundingClientRect();
  const margin = parseFloat(getComputedStyle(diagram).paddingLeft);
  const canvas = shape("svg", { class: "overlay", "aria-hidden": "true" });
  const height = (/** @type {HTMLElement} */ part, /** @type {number} */ share) => {
    const box = part.getBoundingClientRect();
    return box.top - area.top + box.height * share;
  };
  for (const onRight of [false, true]) {
    const own = arrows.filter((arrow) => arrow.classes.includes("keeps") === onRight);
    const spans = own.map((arrow) => ({ from: height(arrow.from, onRight ? 0.5 : 0.25), to: height(arrow.to, onRight ? 0.5 : 0.75) }));
    const chosen = lanes(spans);
    const [edge, outward] = onRight ? [area.width - margin, 1] : [margin, -1];
    const gap = Math.min(10, (margin - 14) / Math.max(1, ...chosen));
    own.forEach(({ classes }, index) => {
      const { from, to } = spans[index];
      const lane = edge + outward * (12 + gap * chosen[index]);
      const barb = edge + outward * 8;
      canvas.append(stroke(`M${edge} ${from}H${lane}V${to}H${edge + outward * 2}`, classes));
      canvas.append(stroke(`M${barb} ${to - 5}L${edge + outward * 2} ${to}L${barb} ${to + 5}`, classes.replace("dynamic", "")));
    });
  }
  diagram.append(canvas);
}

/**
 * Joins each binding that holds a structure to where that structure's tag is, if the heap is beside the frames.
 * @param {HTMLElement} scene
 */
function drawPointers(scene) {
  const area = scene.getBoundingClientRect();
  const canvas = shape("svg", { class: "overlay pointers", "aria-hidden": "true" });
  for (const row of scene.querySelectorAll(".binding[data-tag]")) {
    const entrance = scene.querySelector(`.heap [data-tag="${row.getAttribute("data-tag")}"]`)?.getBoundingClientRect();
    if (!entrance) continue;
    const box = row.getBoundingClientRect();
    const [x, y, toX, toY] = [box.right - area.left, box.top + box.height / 2 - area.top, entrance.left - area.left - 2, entrance.top - area.top];
    canvas.append(shape("circle", { cx: x, cy: y, r: 2.5 }), stroke(`M${x} ${y}C${toX - 8} ${y} ${x + 8} ${toY} ${toX} ${toY}`, "pointer"));
  }
  scene.append(canvas);
}
