// Errors, marked in the text that they are about.

import { element, page } from "./elements";
import type { Fault } from "./messages";

const MOST_SHOWN = 5;
const REACH = 40;

/** `text` is what was typed, or undefined for a file, whose errors bring their own excerpts. */
export function showFaults(faults: Fault[], text?: string): void {
  const shown = faults.slice(0, MOST_SHOWN).flatMap(({ message, position }) => {
    const [cause = "", ...excerpt] = message.split("\n");
    const marked = position && text !== undefined ? markedLine(text, rangeOf(text, position)) : excerpt.length ? [excerpt.join("\n")] : [];
    return [element("p", cause), ...(marked.length ? [element("pre", ...marked)] : [])];
  });
  if (faults.length > MOST_SHOWN) shown.push(element("p", `and ${faults.length - MOST_SHOWN} more`));
  page.errors.replaceChildren(...shown);

  const first = faults[0]?.position;
  page.text.ariaInvalid = first ? "true" : null;
  if (first && text === page.text.value) {
    page.text.focus();
    page.text.setSelectionRange(...rangeOf(text, first));
  }
}

/** The character at a position, in the units of a string. */
function rangeOf(text: string, { line, column }: { line: number; column: number }): [number, number] {
  const widthAt = (at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  let at = 0;
  for (let ended = 1; ended < line; ended++) at = text.indexOf("\n", at) + 1 || text.length;
  for (let passed = 1; passed < column; passed++) at += widthAt(at);
  return [at, at + widthAt(at)];
}

function markedLine(text: string, [start, end]: [number, number]): (Node | string)[] {
  const before = text.slice(Math.max(0, start - REACH), start).replace(/^.*\n/s, "");
  const rest = text.slice(start, end + REACH).replace(/\n.*$/s, "");
  return [before, element("mark", rest.slice(0, end - start) || " "), rest.slice(end - start)];
}
