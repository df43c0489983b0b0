"""An opaque black box: the product of the polynomials in a file, over the line protocol.

Usage: product_program.py FILE NAME...
"""

import functools
import math
import sys
from pathlib import Path
from typing import Any

import flint


@functools.cache
def factors_modulo(p: int) -> list[Any]:
    ring = flint.nmod_mpoly_ctx.get(sys.argv[2:], modulus=p)
    return [flint.nmod_mpoly(line, ring) for line in Path(sys.argv[1]).read_text().splitlines()]


for line in sys.stdin:
    p, *point = map(int, line.split())
    print(math.prod(int(g(*point)) for g in factors_modulo(p)) % p, flush=True)
