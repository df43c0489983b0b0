// The answer on the page, and on its way to the clipboard or a file.

import katex from "katex";
import type { Format } from "sparsefactor";
import { element, page } from "./elements";
import type { Solved } from "./messages";

// Laying out more than this would freeze the page.
const MOST_TYPESET = 6000;
const MOST_SHOWN = 50_000;

let current: { texts: Solved["texts"]; fileName: string } | undefined;

export function showAnswer(solved: Solved | undefined, fileName = "answer.txt"): void {
  current = solved && { texts: solved.texts, fileName };
  page.answer.hidden = !solved;
  if (!solved) return;
  const { texts, notes, subject, guarantee, seconds } = solved;
  const time = seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
  page.status.replaceChildren(`${subject} · `, element("strong", guarantee), ` · ${time}`);
  page.notes.replaceChildren(...notes.map((note) => element("li", note)));
  page.choice.hidden = texts.latex === undefined;
  page.typeset.hidden = !typeset(texts.latex);
  showText();
}

function typeset(latex: string | undefined): boolean {
  if (latex === undefined || latex.length > MOST_TYPESET) return false;
  try {
    // Without trust, no command can make a link or an element. Inline mode lets long sums wrap.
    katex.render(`\\displaystyle ${latex}`, page.typeset, { trust: false, strict: "ignore", maxSize: 10 });
    return true;
  } catch {
    return false;
  }
}

function chosenText(): string {
  return current?.texts[page.format.value as Format] ?? current?.texts.plain ?? "";
}

function showText(): void {
  const text = chosenText();
  const rest = text.length > MOST_SHOWN ? `\n… and ${text.length - MOST_SHOWN} more characters, which Copy and Save include` : "";
  page.output.textContent = text.slice(0, MOST_SHOWN) + rest;
  page.copied.textContent = "";
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(chosenText());
    page.copied.textContent = "Copied";
  } catch {
    page.copied.textContent = "The browser does not allow copying here; use Save";
  }
}

function save(): void {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([chosenText()], { type: "application/octet-stream" }));
  link.download = current?.fileName ?? "";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

page.format.addEventListener("change", showText);
page.copy.addEventListener("click", () => void copy());
page.save.addEventListener("click", save);
