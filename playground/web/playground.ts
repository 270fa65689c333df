// The state, and all that follows from a change to it.

import { type State, fromAddress, toAddress } from "./address";
import { drawInterpreters, drawRule } from "./choices";
import { Editor } from "./editor";
import type { Engine } from "./engine";
import { drawExplanation, openExplanation } from "./explanation";
import type { Catalogue, Focus, Program } from "./protocol";
import { drawComparison, drawRefusal } from "./results";

const FIRST_EXAMPLE = "scale";
const FIRST_MEMBER = "lexical";
/** Milliseconds without a key, after which the program runs. */
const PAUSE = 250;

export class Playground {
  private state: State = {};
  private timer = 0;
  private accepted: string[] = [];
  private focus: Focus | null = null;
  private programEditor = new Editor(byId("program"), "The program", (text) => {
    this.change({ text, example: undefined, dialect: this.program().dialect || undefined, why: undefined, form: undefined }, PAUSE);
  });
  private definitionEditor = new Editor(byId("definition"), "The definition", (definition) => this.change({ definition }, PAUSE));

  constructor(
    private engine: Engine,
    private catalogue: Catalogue,
  ) {}

  followAddress(): void {
    this.state = fromAddress(location.hash);
    for (const [id, key] of [["defining", "member"], ["defining", "definition"], ["reading", "input"]] as const) {
      if (this.state[key]) byId(id).setAttribute("open", "");
    }
    this.change({});
  }

  /** It is an entry in the browser's history, so that Back brings back what was typed. */
  openExample(example: string): void {
    location.hash = toAddress(example ? { example } : { text: "" });
  }

  /** Runs the program again, after so many milliseconds. */
  change(changes: State, delay = 0): void {
    this.state = { ...this.state, ...changes };
    this.engine.cancel();
    byId("comparison").ariaBusy = byId("explanation").ariaBusy = "true";
    this.drawControls();
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.compare(), delay);
  }

  runDefinition(): void {
    this.change({ definition: this.state.definition ?? this.member().definition });
  }

  private member(): Catalogue["members"][number] {
    const named = (wanted?: string) => this.catalogue.members.find(({ name }) => name === wanted);
    return named(this.state.member) ?? named(FIRST_MEMBER) ?? this.catalogue.members[0];
  }

  /** Turns the explanation to another pair, or another form. */
  explainInstead(changes: Partial<Focus>): void {
    if (byId("comparison").ariaBusy === "true") return;
    const { pair = this.focus?.pair, form = this.focus?.form ?? 0 } = changes;
    if (!pair) return;
    this.state = { ...this.state, why: pair.join(","), form: String(form + 1) };
    this.writeAddress();
    void this.explain({ pair, form });
  }

  writeAddress(): void {
    try {
      if (toAddress(fromAddress(location.hash)) !== toAddress(this.state)) history.replaceState(null, "", toAddress(this.state));
    } catch {
      // A browser refuses this if it is asked too often. The next change will try again.
    }
  }

  private example(): Catalogue["examples"][number] | undefined {
    const wanted = this.state.text === undefined ? (this.state.example ?? FIRST_EXAMPLE) : null;
    return this.catalogue.examples.find(({ name }) => name === wanted);
  }

  private program(): Program {
    const { text, dialect, i, input, definition, steps } = this.state;
    // As the editor has them, so that a mark falls in its place.
    const unified = (lines = ""): string => lines.replace(/\r\n?/g, "\n");
    return {
      text: unified(text ?? this.example()?.text),
      dialect: (dialect ?? this.example()?.dialect ?? "").toLowerCase(),
      interpreters: (i ?? "").split(",").filter(Boolean),
      input: input ?? "",
      definition: unified(definition),
      shows_steps: steps === "1",
      width: Math.min(100, Math.floor(byId("results").clientWidth / parseFloat(getComputedStyle(document.body).fontSize) / 0.6)),
    };
  }

  private drawControls(): void {
    const { text, dialect, input, definition, shows_steps } = this.program();
    this.programEditor.show(text);
    this.definitionEditor.show(this.state.definition === undefined ? this.member().definition : definition);
    drawRule(this.member());
    byId("example").value = this.example()?.name ?? "";
    byId("dialect").value = dialect;
    byId("member").value = this.member().name;
    byId("input").value = input;
    byId("steps").checked = shows_steps;
  }

  private async compare(): Promise<void> {
    this.writeAddress();
    const isLost = this.state.text === undefined && !this.example();
    const lost = { refusal: `There is no example \`${this.state.example}\`.`, marks: [] };
    const reply = isLost ? lost : await this.engine.ask("compare", { program: this.program() });
    byId("comparison").ariaBusy = "false";
    this.programEditor.mark(reply.marks.filter((mark) => !mark.in_definition));
    this.definitionEditor.mark(reply.marks.filter((mark) => mark.in_definition));
    if ("refusal" in reply) {
      drawInterpreters(this.catalogue, { dialect: this.program().dialect, interpreters: this.program().interpreters });
      drawRefusal(reply.refusal);
      return this.explain(null);
    }
    this.programEditor.colourAsLisp(!["lambda", "pseudocode", "fp"].includes(reply.dialect));
    byId("stepwise").hidden = reply.dialect !== "lambda";
    byId("defining").hidden = byId("reading").hidden = reply.dialect === "lambda";
    drawInterpreters(this.catalogue, reply);
    drawComparison(reply, (focus) => {
      this.explainInstead(focus);
      byId("why").focus();
      byId("explanation").scrollIntoView();
    });
    this.accepted = reply.accepted;
    const [first, second] = this.state.why?.split(",") ?? [];
    const asked: Focus | null = second ? { pair: [first, second], form: Math.max(0, (Number(this.state.form) | 0) - 1) } : null;
    const row = reply.outline?.rows.find(({ parting }) => parting);
    return this.explain(reply.accepted.length === 0 ? null : (asked ?? (row?.parting ? { pair: row.parting, form: row.form } : null)));
  }

  private async explain(focus: Focus | null): Promise<void> {
    this.focus = focus;
    byId("explanation").hidden = true;
    if (!focus) return;
    openExplanation(this.accepted, focus.pair);
    drawExplanation(await this.engine.ask("explain", { program: this.program(), focus }), focus.pair);
  }
}
