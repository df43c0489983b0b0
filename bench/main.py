"""Times sparsefactor beside its peers and prints Markdown tables. Every answer is checked."""

import argparse
from collections.abc import Callable

import algebraic
import black_boxes
import expanded
import gcds
import paper
import python_package
import reconstruction
import scaling
import sympy_stand_in
import tables
import webassembly
from families import GROUPS

# Each takes the cap on a peer's time, and the seed.
SECTIONS: dict[str, Callable[[float, str], None]] = {
    "tables": tables.beside_flint,
    "table-sizes": lambda _, seed: tables.by_size(seed),
    "number-fields": algebraic.number_fields,
    "absolute": algebraic.absolute,
    "kernels": lambda _, seed: expanded.by_kernel(seed),
    "draws": lambda _, seed: expanded.over_draws(seed),
    "threads": lambda _, seed: scaling.by_threads(seed),
    "plot": scaling.plot,
    "programs": black_boxes.programs,
    "determinants": lambda cap, _: black_boxes.determinants(cap),
    "reconstruction": lambda _, seed: reconstruction.run(seed),
    "paper": lambda _, seed: paper.run(seed),
    "python": lambda _, seed: python_package.run(seed),
    "sympy": sympy_stand_in.run,
    "webassembly": lambda _, seed: webassembly.run(seed),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    sections = [*GROUPS, "gcds", *SECTIONS]
    parser.add_argument("names", nargs="*", help=f"{', '.join(sections)}, or single families")
    parser.add_argument("--cap", type=float, default=10, help="seconds for a peer on one input")
    parser.add_argument("--seed", default="0", help="draws other inputs")
    options = parser.parse_args()
    names, cap, seed = set(options.names or sections), options.cap, options.seed
    for group, families in GROUPS.items():
        chosen = {name: build for name, build in families.items() if {group, name} & names}
        if chosen:
            expanded.beside_flint(group, chosen, cap, seed)
    gcds.beside_flint(names, cap, seed)
    for name, section in SECTIONS.items():
        if name in names:
            section(cap, seed)


if __name__ == "__main__":
    main()
