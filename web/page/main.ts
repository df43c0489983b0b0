// The form: from what the user does to jobs.

import type { Question, TableOptions } from "sparsefactor";
import { showAnswer } from "./answer";
import { element, page } from "./elements";
import { EXAMPLES } from "./examples";
import { showFaults } from "./faults";
import { Runner } from "./runner";

const PROMPT = page.text.placeholder;

/** A file stands in for the text until the user types. It is not shown, since it may be huge. */
let file: File | undefined;
let submitted: string | File = "";

const runner = new Runner(({ solved, faults }) => {
  rest("");
  showAnswer(solved, submitted instanceof File ? submitted.name : undefined);
  showFaults(faults, submitted instanceof File ? undefined : submitted);
});

function options(): TableOptions {
  const given = (input: HTMLInputElement): string | undefined => input.value.trim() || undefined;
  // Commas and spaces within brackets belong to a name.
  const variables = given(page.variables)?.match(/(?:[^\s,([{]|[([{][^)\]}]*.?)+/g) ?? undefined;
  return { question: page.question.value as Question, field: given(page.field), modulus: given(page.modulus), variables };
}

function run(): void {
  submitted = file ?? page.text.value;
  showAnswer(undefined);
  showFaults([]);
  page.status.textContent = "Working…";
  page.stop.disabled = false;
  runner.start({ source: submitted, options: options() });
}

function rest(status: string): void {
  // A disabled button would drop the keyboard's focus.
  if (document.activeElement === page.stop) page.text.focus();
  page.stop.disabled = true;
  page.status.textContent = status;
}

function stop(): void {
  if (runner.stop()) rest("Stopped");
}

function useFile(chosen: File | undefined): void {
  file = chosen;
  page.text.placeholder = chosen ? `The input is the file ${chosen.name}. Type here to replace it.` : PROMPT;
  if (!chosen) return;
  page.text.value = "";
  run();
}

for (const { name, text, field } of EXAMPLES) {
  const button = Object.assign(element("button", name), { type: "button" });
  button.addEventListener("click", () => {
    page.form.reset();
    useFile(undefined);
    [page.text.value, page.field.value] = [text, field ?? ""];
    run();
  });
  page.examples.append(button);
}

page.form.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
page.stop.addEventListener("click", stop);
page.text.addEventListener("input", () => useFile(undefined));
page.open.addEventListener("click", () => page.file.click());
page.file.addEventListener("change", () => {
  useFile(page.file.files?.[0]);
  page.file.value = "";
});

addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    run();
  }
});
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  const dropped = event.dataTransfer?.files[0];
  if (!dropped) return;
  event.preventDefault();
  useFile(dropped);
});
