import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as sparsefactor from "sparsefactor";

const { factor, rewrite } = sparsefactor;
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

test("the examples in the comments give what they show", async () => {
  const examples = [...read("../package/src/index.ts").matchAll(/@example (.*) \/\/ (.*)/g)];
  assert.equal(examples.length, Object.keys(sparsefactor).length - 1);
  for (const [, code, shown] of examples) {
    const run = new Function(...Object.keys(sparsefactor), `return (async () => ${code})()`);
    assert.equal(await run(...Object.values(sparsefactor)), JSON.parse(shown));
  }
});

test("it has the version of the library", () => {
  assert.ok(read("../../Cargo.toml").includes(`\nversion = "${JSON.parse(read("../package/package.json")).version}"`));
});

test("a factorization has its parts", async () => {
  const answer = await factor("3/2 - 3/(2*x^2)");
  assert.deepEqual([answer.unit, answer.guarantee, answer.field, answer.variables], ["3/2", "proved", "Q", ["x"]]);
  assert.deepEqual(answer.factors.at(-1), { poly: "x", multiplicity: -2n });
  assert.equal(answer.toString("sympy"), "3*(x - 1)*(x + 1)/(2*x**2)");
});

test("every kind of arithmetic works with 32-bit words", async () => {
  const planted = ["x*y + 2*z^3 + 1", `x^2*z + ${3n ** 200n}*y + 1`, "x^3 + y^2*z + z^2 + x"];
  const expanded = (await sparsefactor.cancel(`(${planted.join(")*(")})`)).numerator;
  for (const field of ["Q", "GF(5)", "GF(7^3)", "GF(32003)", "GF(2^61-1)", "GF(2^127-1)"]) {
    const [whole, pieces] = [await factor(expanded, { field }), await factor(`(${planted.join(")*(")})`, { field })];
    assert.deepEqual([String(whole), whole.factors.length], [String(pieces), 3], field);
  }
  assert.equal((await factor("x^255 - 1", { field: "GF(2)" })).factors.length, 35);
});

test("a determinant too large to expand is tested at random points", async () => {
  const rows = Array.from({ length: 12 }, (_, i) => `[${Array.from({ length: 12 }, (_, j) => `x${i}^${j}`)}]`);
  assert.equal((await factor(`det([${rows}])`)).factors.length, 66);
});

test("failures have a kind and a place", async () => {
  await assert.rejects(factor("x +\n(y"), { kind: "input", position: { line: 2, column: 1 } });
  await assert.rejects(factor("x^99999999999"), { kind: "limit" });
  await assert.rejects(factor("x^2 - 1", { timeout: 0 }), { kind: "timeout" });
  await assert.rejects(factor("x", { field: "GF(6)" }), { kind: "input" });
  await assert.rejects(factor(7), TypeError);
  const { text, failures } = await rewrite("{x^2 + x,\n1/0}");
  assert.deepEqual([text, failures.map(({ position }) => position.line)], ["{x*(x + 1),\n1/0}", [2]]);
});
