"""The npm package in Node beside the native command, and its size."""

import gzip
import json
import subprocess
from pathlib import Path
from random import Random

from families import GROUPS
from measure import factor_expanded, figure, header, row, saved

# The best of ten runs, since the first ones wait for the optimising compiler.
TIMER = """
import { readFileSync } from "node:fs";
import { factor } from "sparsefactor";
const [path, field] = process.argv.slice(1);
let [best, answers] = [Infinity];
for (let run = 0; run < 10; run++) {
  const lines = readFileSync(path, "utf8").trim().split("\\n");
  answers = await Promise.all(lines.map((f) => factor(f, { field })));
  best = Math.min(best, answers.reduce((sum, answer) => sum + answer.seconds, 0));
}
console.log(JSON.stringify([best, answers.map((answer) => answer.factors.map(({ poly }) => poly))]));
"""
BROTLI = 'String(require("zlib").brotliCompressSync(require("fs").readFileSync(0)).length)'


def run(seed: str) -> None:
    subprocess.run(["web/build"], check=True)
    beside_native(seed)


def beside_native(seed: str) -> None:
    header("WebAssembly", "family", "native ms", "Node ms", "ratio")
    for name, build in {**GROUPS["everyday"], "box-16": GROUPS["sparse"]["box-16"]}.items():
        polys = build(Random(f"{name}/{seed}"))
        native = factor_expanded(polys)
        with saved(polys) as path:
            command = ["node", "--input-type=module", "--eval", TIMER, path, native.answers[0]["field"]]
            seconds, found = json.loads(subprocess.check_output(command, cwd="web"))
        if found != [[item["poly"] for item in answer["factors"]] for answer in native.answers]:
            raise SystemExit(f"wrong answer for {name}")
        ratio = seconds / native.solve_seconds
        row(name, figure(native.solve_seconds * 1e3), figure(seconds * 1e3), f"{ratio:.1f}")
    module = Path("web/package/wasm/sparsefactor_bg.wasm").read_bytes()
    plain, packed = len(module) // 1000, len(gzip.compress(module)) // 1000
    brotli = int(subprocess.check_output(["node", "--print", BROTLI], input=module)) // 1000
    print(f"\nThe module has {plain:,} kB: {packed:,} kB with gzip, and {brotli:,} kB with Brotli.")
