/* exported element, shape, prose, byId */

/**
 * Makes an element. Strings among its children become text, never markup, so nothing in a program can act on the page.
 * @param {string} tag
 * @param {string} classes
 * @param {...(Node | string | null | false)} children
 * @returns {HTMLElement}
 */
function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  made.className = classes;
  made.append(...children.filter((child) => child !== null && child !== false));
  return made;
}

/**
 * Makes an element of a picture.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 * @returns {SVGElement}
 */
function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

/**
 * A sentence, with what is between backquotes set as code.
 * @param {string} sentence
 * @returns {(Node | string)[]}
 */
function prose(sentence) {
  return sentence.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
}

/**
 * @param {string} id
 * @returns {HTMLInputElement}
 */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}
