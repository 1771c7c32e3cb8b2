import { countOf, download, element } from "./page.ts";

const PREVIEW_BYTES = 16 * 1024;

/** The program's files: to look at, download, upload and delete. */
export class FilesView {
  readonly #onChange: () => void;
  #files = new Map<string, Uint8Array>();
  #previewed: string | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    const input = element<HTMLInputElement>("file-input");
    element("upload").addEventListener("click", () => input.click());
    input.addEventListener("change", async () => {
      for (const file of [...(input.files ?? [])]) {
        this.apply(new Map([[file.name, new Uint8Array(await file.arrayBuffer())]]));
      }
      input.value = "";
    });
  }

  get files(): Map<string, Uint8Array> {
    return this.#files;
  }

  set files(files: Map<string, Uint8Array>) {
    this.#files = files;
    this.#render();
  }

  /** Undefined deletes a file. */
  apply(changes: ReadonlyMap<string, Uint8Array | undefined>): void {
    if (changes.size === 0) return;
    for (const [name, bytes] of changes) {
      if (bytes) this.#files.set(name, bytes);
      else this.#files.delete(name);
    }
    this.#render();
    this.#onChange();
  }

  #render(): void {
    const names = [...this.#files.keys()].sort();
    element("file-list").replaceChildren(...names.map((name) => this.#row(name, this.#files.get(name)!)));
    element("file-count").textContent = names.length > 0 ? `(${names.length})` : "";
    this.#preview(this.#previewed);
  }

  #row(name: string, bytes: Uint8Array): HTMLElement {
    const size = document.createElement("span");
    size.className = "end";
    size.textContent = countOf(bytes.length, "byte");
    const title = button(name, `Show ${name}`, () =>
      this.#preview(this.#previewed === name ? undefined : name),
    );
    title.classList.add("name");

    const row = document.createElement("li");
    row.append(
      title,
      size,
      button("Download", `Download ${name}`, () => download(name, bytes)),
      button("Delete", `Delete ${name}`, () => this.apply(new Map([[name, undefined]]))),
    );
    return row;
  }

  #preview(name: string | undefined): void {
    this.#previewed = name;
    const bytes = name === undefined ? undefined : this.#files.get(name);
    const preview = element("file-preview");
    preview.hidden = !bytes;
    if (!bytes) return;
    const text = new TextDecoder().decode(bytes.subarray(0, PREVIEW_BYTES));
    preview.textContent =
      text.replace(/[^\n\P{Cc}]|\ufffd/gu, "·") + (bytes.length > PREVIEW_BYTES ? "\n…" : "");
  }
}

function button(text: string, label: string, action: () => void): HTMLButtonElement {
  const made = document.createElement("button");
  made.className = "quiet";
  made.textContent = text;
  made.ariaLabel = label;
  made.addEventListener("click", action);
  return made;
}
