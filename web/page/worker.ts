// Does the work, so that the page never waits for it.

import * as sparsefactor from "sparsefactor";
import type { Fault, Job, Outcome } from "./messages";

async function solve({ source, options }: Job): Promise<Outcome> {
  const input = typeof source === "string" ? source : new Uint8Array(await source.arrayBuffer());
  if (await sparsefactor.isTable(input)) {
    const { text, entries, failures, ...report } = await sparsefactor.rewrite(input, options);
    const kept = failures.length ? `, of which ${failures.length} failed and were kept as they were` : "";
    const subject = `A table of ${entries} ${entries === 1 ? "entry" : "entries"}${kept}`;
    return { solved: { ...report, subject, texts: { plain: text } }, faults: failures.map(faultOf) };
  }
  const answer = await sparsefactor[options.question ?? "factor"](input, options);
  const { guarantee, seconds, variables, notes, field, modulus, toString } = answer;
  const texts = { plain: toString(), mathematica: toString("mathematica"), sympy: toString("sympy"), latex: toString("latex") };
  const subject = `Over ${field}${modulus ? ` with the modulus ${modulus}` : ""}`;
  return { solved: { guarantee, seconds, variables, notes, subject, texts }, faults: [] };
}

function faultOf(error: unknown): Fault {
  const position = error instanceof sparsefactor.SparsefactorError ? error.position : undefined;
  return { message: error instanceof Error ? error.message : String(error), position };
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  void solve(data)
    .catch((error: unknown): Outcome => ({ faults: [faultOf(error)] }))
    .then((outcome) => postMessage(outcome));
});
