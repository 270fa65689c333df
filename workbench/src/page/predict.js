/* global element, byId, page, drawSource, goTo, followAddress */

/**
 * An answer without what makes no difference to it. Case counts only in a string.
 * @param {string} answer
 * @param {boolean} isPrinted
 */
function plain(answer, isPrinted) {
  const spaced = (isPrinted ? answer.replace(/,|\s\/\s/g, " ") : answer.trim().replace(/^'/, "")).trim().replace(/\s+/g, " ");
  return spaced.includes('"') ? spaced : spaced.replace(/\( /g, "(").replace(/ \)/g, ")").toLowerCase();
}

/** @param {Question} question */
function ask({ form, prints }) {
  byId("question").replaceChildren("What does ", element("code", "", form), prints ? " print?" : " give?");
  const fields = page.sides.map(({ name, rule }) => {
    const field = element("input", "");
    for (const [key, value] of Object.entries({ type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" })) field.setAttribute(key, value);
    return element("label", "", element("span", "", "Under ", element("b", "", name), element("span", "quiet", ` ${rule}`)), field);
  });
  byId("guesses").replaceChildren(...fields);
  byId("verdicts").replaceChildren();
  drawSource(byId("program"), null);
  document.body.classList.add("asking");
}

/** @param {Question} question */
function reveal({ answers, prints }) {
  const guesses = [...byId("guesses").querySelectorAll("input")].map((field) => field.value.trim());
  const verdicts = answers.map(({ accepted, shown }, side) => {
    const isRight = accepted.some((answer) => plain(answer, prints) === plain(guesses[side], prints));
    const said = guesses[side] === "" ? [] : [isRight ? " That is what you said." : " You said ", !isRight && element("code", "", guesses[side])];
    return element("p", isRight ? "right" : "wrong", `${isRight ? "✓" : "✗"} Under ${page.sides[side].name}: `, element("code", "", shown), ".", ...said);
  });
  byId("verdicts").replaceChildren(...verdicts.filter((_, side) => guesses[side] !== ""));
  document.body.classList.remove("asking");
  goTo(page.parting ?? 0);
}

if (page.question) {
  const question = page.question;
  byId("ask").addEventListener("click", () => ask(question));
  byId("prediction").addEventListener("submit", (event) => {
    event.preventDefault();
    reveal(question);
  });
}
byId("ask").hidden = page.question === null;
if (page.question && (page.asksFirst || location.hash === "#predict")) ask(page.question);
else followAddress();
