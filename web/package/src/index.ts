// The questions. Each runs on the calling thread, so a page should call them from a worker.

import * as wasm from "../wasm/sparsefactor.js";
import { bytesOf, call, converting, errorOf } from "./module.js";
import type { Answer, Factorization, Options, Quotient, Source, Table, TableOptions } from "./types.js";

export * from "./types.js";

/**
 * The irreducible factors of a polynomial, or of both sides of a quotient in lowest terms.
 * @example String(await factor("x^2*y - y^3")) // "y*(x - y)*(x + y)"
 */
export function factor(f: Source, options: Options = {}): Promise<Factorization> {
  return call(options, (native) => product(wasm.ask("factor", bytesOf(f), native)));
}

/**
 * For each multiplicity, the product of the factors that have it.
 * @example String(await squareFree("x^4 - 2*x^2 + 1")) // "(x^2 - 1)^2"
 */
export function squareFree(f: Source, options: Options = {}): Promise<Factorization> {
  return call(options, (native) => product(wasm.ask("squareFree", bytesOf(f), native)));
}

/**
 * Lowest terms, with both sides expanded.
 * @example (await cancel("(x^2 - 1)/(x^2 + x)")).numerator // "x - 1"
 */
export function cancel(f: Source, options: Options = {}): Promise<Quotient> {
  return call(options, (native) => {
    const found = wasm.ask("cancel", bytesOf(f), native);
    const [numerator, denominator] = found.bases() as [string, string];
    return { ...answer(found), numerator, denominator };
  });
}

/**
 * The greatest common divisor.
 * @example String(await gcd(["x^2 - 1", "x^2 + x"])) // "x + 1"
 */
export function gcd(operands: readonly string[], options: Options = {}): Promise<Answer> {
  return call(options, (native) => answer(wasm.common(true, [...operands], native)));
}

/**
 * The least common multiple.
 * @example String(await lcm(["x^2 - 1", "x^2 + x"])) // "x^3 - x"
 */
export function lcm(operands: readonly string[], options: Options = {}): Promise<Answer> {
  return call(options, (native) => answer(wasm.common(false, [...operands], native)));
}

/**
 * Whether the text holds several functions, and so is for `rewrite`.
 * @example await isTable("{x, y}") // true
 */
export function isTable(text: Source): Promise<boolean> {
  return call({}, () => wasm.isTable(bytesOf(text)));
}

/**
 * Replaces each entry of a table, and keeps its frame.
 * @example (await rewrite("{x^2 + x, 2}")).text // "{x*(x + 1), 2}"
 */
export function rewrite(table: Source, options: TableOptions = {}): Promise<Table> {
  return call(options, (native) => {
    const found = wasm.rewrite(options.question ?? "factor", bytesOf(table), native);
    const { text, entries, guarantee, seconds, variables, notes } = found;
    const failures = found.failures.map(errorOf);
    found.free();
    return { text, entries, failures, guarantee, seconds, variables, notes };
  });
}

/** The collector frees `found` along with the result. */
function answer(found: wasm.Answer): Answer {
  const { guarantee, seconds, field, modulus, variables, notes } = found;
  const toString = (format = "plain"): string => converting(() => found.print(format));
  return { guarantee, seconds, field, modulus, variables, notes, toString };
}

function product(found: wasm.Answer): Factorization {
  const [unit, ...polys] = found.bases() as [string, ...string[]];
  const exponents = found.exponents();
  const factors = polys.map((poly, index) => ({ poly, multiplicity: exponents[index + 1] as bigint }));
  return { ...answer(found), unit, factors };
}
