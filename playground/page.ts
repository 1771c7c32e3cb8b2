export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export type Tone = "plain" | "good" | "warning" | "error";

export function setLabel(label: HTMLElement, text: string, tone: Tone = "plain"): void {
  label.textContent = text;
  label.dataset.tone = tone;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function download(name: string, bytes: Uint8Array): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function enableTabs(): void {
  const tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  for (const chosen of tabs) {
    chosen.addEventListener("click", () => {
      for (const tab of tabs) {
        tab.ariaSelected = String(tab === chosen);
        element(tab.getAttribute("aria-controls")!).hidden = tab !== chosen;
      }
    });
  }
}

/** Keeps edits between visits, in a browser that allows it. */
export const saved = {
  get(key: string): string | undefined {
    try {
      return localStorage.getItem(`cbo-playground-1:${key}`) ?? undefined;
    } catch {
      return undefined;
    }
  },
  set(key: string, value: string | undefined): void {
    try {
      if (value === undefined) localStorage.removeItem(`cbo-playground-1:${key}`);
      else localStorage.setItem(`cbo-playground-1:${key}`, value);
    } catch {
      // The page works without it.
    }
  },
};
