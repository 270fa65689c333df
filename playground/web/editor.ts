// An editor with matching brackets and marked errors. Tab leaves it, so that a keyboard is never trapped.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { commonLisp } from "@codemirror/legacy-modes/mode/commonlisp";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Mark } from "./protocol";

const LISP = StreamLanguage.define(commonLisp);
const byThePage = Annotation.define<boolean>();

export class Editor {
  private view: EditorView;
  private language = new Compartment();

  /** `edited` is called only for what the user does. */
  constructor(parent: HTMLElement, label: string, edited: (text: string) => void) {
    const extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      this.language.of(LISP),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((one) => one.docChanged && !one.annotation(byThePage))) edited(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  /** Undo brings back what was there. */
  show(text: string): void {
    const { doc } = this.view.state;
    if (doc.toString() === text) return;
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, annotations: byThePage.of(true) });
    this.mark([]);
  }

  colourAsLisp(isLisp: boolean): void {
    const wanted = isLisp ? LISP : [];
    if ((this.language.get(this.view.state) === LISP) !== isLisp) this.view.dispatch({ effects: this.language.reconfigure(wanted) });
  }

  mark(marks: Mark[]): void {
    const { state } = this.view;
    const within = (place: number): number => Math.min(place, state.doc.length);
    this.view.dispatch(setDiagnostics(state, marks.map(({ from, to, message }) => ({ from: within(from), to: within(to), message, severity: "error" }))));
  }
}
