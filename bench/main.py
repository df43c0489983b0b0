"""Times sparsefactor beside FLINT and prints Markdown tables. Every answer is checked."""

import argparse

import black_boxes
import expanded
import gcds
import python_package
import reconstruction
import scaling
import tables
from families import GROUPS


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    sections = [*GROUPS, "kernels", "draws", "threads", "plot", "programs", "determinants", "python"]
    sections += ["tables", "table-sizes", "reconstruction"]
    sections = [*GROUPS, "gcds", "kernels", "draws", "threads", "plot", "programs", "determinants", "python"]
    sections += ["tables", "table-sizes"]
    parser.add_argument("names", nargs="*", help=f"{', '.join(sections)}, or single families")
    parser.add_argument("--cap", type=float, default=20, help="seconds for FLINT on one input")
    parser.add_argument("--seed", default="0", help="draws other inputs")
    options = parser.parse_args()
    names, cap, seed = set(options.names or sections), options.cap, options.seed
    for group, families in GROUPS.items():
        chosen = {name: build for name, build in families.items() if {group, name} & names}
        if chosen:
            expanded.beside_flint(group, chosen, cap, seed)
    gcds.beside_flint(names, cap, seed)
    if "kernels" in names:
        expanded.by_kernel(seed)
    if "draws" in names:
        expanded.over_draws(seed)
    if "threads" in names:
        scaling.by_threads(seed)
    if "plot" in names:
        scaling.plot(cap, seed)
    if "programs" in names:
        black_boxes.programs(cap, seed)
    if "determinants" in names:
        black_boxes.determinants(cap)
    if "tables" in names:
        tables.beside_flint(cap, seed)
    if "table-sizes" in names:
        tables.by_size(seed)
    if "reconstruction" in names:
        reconstruction.run(seed)
    if "python" in names:
        python_package.run(seed)


if __name__ == "__main__":
    main()
