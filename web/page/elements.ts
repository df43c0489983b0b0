// The parts of the page. Text is put into them as text, and never as markup.

function part<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

export const page = {
  form: part("form", HTMLFormElement),
  text: part("text", HTMLTextAreaElement),
  examples: part("examples", HTMLElement),
  question: part("question", HTMLSelectElement),
  field: part("field", HTMLInputElement),
  modulus: part("modulus", HTMLInputElement),
  variables: part("variables", HTMLInputElement),
  stop: part("stop", HTMLButtonElement),
  open: part("open", HTMLButtonElement),
  file: part("file", HTMLInputElement),
  status: part("status", HTMLElement),
  errors: part("errors", HTMLElement),
  answer: part("answer", HTMLElement),
  typeset: part("typeset", HTMLElement),
  notes: part("notes", HTMLElement),
  output: part("output", HTMLElement),
  choice: part("choice", HTMLElement),
  format: part("format", HTMLSelectElement),
  copy: part("copy", HTMLButtonElement),
  save: part("save", HTMLButtonElement),
  copied: part("copied", HTMLElement),
};

export function element<K extends keyof HTMLElementTagNameMap>(tag: K, ...children: (Node | string)[]): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
