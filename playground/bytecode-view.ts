import { Compartment, EditorState } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { appearance, listing } from "./highlighting.ts";

const MARKED_LINE = Decoration.line({ class: "cm-marked" });

/** In a listing, a comment with a place in the source starts the instructions of each statement. */
const PLACE = /^ {2}; (.+:\d+)$/;

/** The listing of a program, with the instructions of one source line marked. */
export class BytecodeView {
  readonly #view: EditorView;
  readonly #marks = new Compartment();

  constructor(parent: HTMLElement) {
    const extensions = [
      appearance,
      listing,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      this.#marks.of([]),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  show(text: string): void {
    const { state } = this.#view;
    if (text === state.doc.toString()) return;
    const changes = { from: 0, to: state.doc.length, insert: text };
    this.#view.dispatch({ changes, effects: this.#marks.reconfigure([]) });
  }

  mark(file: string, line: number): void {
    const starts: number[] = [];
    let position = 0;
    let inside = false;
    for (const text of this.#view.state.doc.iterLines()) {
      if (!/^ *\d/.test(text)) inside = PLACE.exec(text)?.[1] === `${file}:${line}`;
      if (inside) starts.push(position);
      position += text.length + 1;
    }
    const marks = EditorView.decorations.of(Decoration.set(starts.map((start) => MARKED_LINE.range(start))));
    this.#view.dispatch({ effects: this.#marks.reconfigure(marks) });
    if (starts[0] === undefined) return;
    // Scrolling the view itself leaves the page where it is, which matters when the panes are stacked.
    this.#view.scrollDOM.scrollTop = this.#view.lineBlockAt(starts[0]).top - 2 * this.#view.defaultLineHeight;
  }
}
