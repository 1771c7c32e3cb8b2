import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { lintGutter, type Diagnostic as Mark, openLintPanel, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "../api/index.ts";
import { appearance, cobol } from "./highlighting.ts";

export interface EditorEvents {
  onChange(): void;
  onMove(line: number): void;
}

export class SourceEditor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, { onChange, onMove }: EditorEvents) {
    this.#extensions = [
      appearance,
      cobol,
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      history(),
      indentUnit.of("    "),
      // Ctrl+Enter belongs to the page.
      keymap.of(defaultKeymap.filter(({ key }) => key !== "Mod-Enter")),
      keymap.of([...historyKeymap, ...searchKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ "aria-label": "COBOL source" }),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) onChange();
        else if (selectionSet) onMove(this.line);
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(doc: string) {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  /** Unlike setting `text`, this is an edit, which can be undone. */
  replace(text: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text } });
  }

  /** The line of the cursor. */
  get line(): number {
    const { doc, selection } = this.#view.state;
    return doc.lineAt(selection.main.head).number;
  }

  showDiagnostics(diagnostics: readonly Diagnostic[]): void {
    const marks = diagnostics.map((diagnostic) => this.#markOf(diagnostic));
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  listDiagnostics(): void {
    openLintPanel(this.#view);
  }

  /** What is found in a copybook is shown at the COPY statement. */
  #markOf({ code, severity, message, hint, span }: Diagnostic): Mark {
    let place = span;
    while (place.copiedFrom) place = place.copiedFrom;
    const { doc } = this.#view.state;
    const line = doc.line(Math.max(1, Math.min(place.line, doc.lines)));
    const from = Math.min(line.from + place.column - 1, line.to);
    const where = place === span ? "" : `${span.file}:${span.line}: `;
    return {
      from,
      to: Math.min(from + place.length, line.to),
      severity,
      source: code,
      message: where + message + (hint ? `\n${hint}` : ""),
    };
  }
}
