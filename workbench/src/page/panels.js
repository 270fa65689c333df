/* global element, shape */
/* exported pendingPanel, heapPanel, dynamicEnvironment, outputPanel */

/**
 * What each call in progress has still to do, the innermost first.
 * @param {Pending} pending
 * @returns {HTMLElement | null}
 */
function pendingPanel({ contexts, more }) {
  const rows = contexts.map(({ before, after, place }) =>
    element("div", "context", element("code", "", before, after !== null && element("b", "hole", "•"), after), element("span", "quiet", place)),
  );
  const rest = more > 0 && element("div", "quiet", `and ${more.toLocaleString("en")} further out`);
  return rows.length === 0 ? null : element("div", "aside pending", element("b", "", "Pending"), ...rows, rest);
}

/**
 * Boxes and pointers, which have been laid out already.
 * @param {Heap} heap
 * @returns {SVGElement | null}
 */
function heapPanel({ size, patches, paths, labels, entrances }) {
  if (entrances.length === 0) return null;
  const [width, height] = size.map((length) => length + 2);
  const picture = shape("svg", { class: "heap", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "The pairs, as boxes and pointers" });
  picture.style.width = `${width / 15}rem`;
  picture.style.minWidth = `${width / 24}rem`;
  picture.append(
    ...patches.map(([[x, y], [width, height], ink]) => shape("rect", { x, y, width, height, class: ink })),
    ...paths.map(([d, ink]) => shape("path", { d, class: ink })),
    ...labels.map(([[x, y], text, ink]) => shape("text", { x, y: y + 4, class: ink }, text)),
    ...entrances.map(([tag, y]) => shape("circle", { cx: 0, cy: y, r: 0.1, "data-tag": tag })),
  );
  return picture;
}

/**
 * The dynamic bindings in force, the latest first.
 * @param {Frame[]} frames
 * @returns {HTMLElement | null}
 */
function dynamicEnvironment(frames) {
  const rows = frames.flatMap((frame) =>
    frame.bindings
      .filter(({ state }) => state === "latest" || state === "hidden")
      .map(({ name, value, objects, state }) =>
        element("div", "", element("code", "", `${name} = ${value || objects[0]?.heading || "no value yet"}`), element("span", "quiet", ` in frame ${frame.id}${state === "hidden" ? ", hidden" : ""}`)),
      ),
  );
  return rows.length === 0 ? null : element("div", "aside dynamic-environment", element("b", "", "Dynamic environment, latest first"), ...rows.reverse());
}

/**
 * @param {Step[]} steps all so far
 * @returns {HTMLElement | null}
 */
function outputPanel(steps) {
  const output = steps.map((step) => step.output).join("");
  return output === "" ? null : element("div", "aside output", element("b", "", "Output"), element("pre", "", output.slice(-2000)));
}
