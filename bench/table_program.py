"""An opaque black box with many outputs: the quotients in a file, over the line protocol.

Usage: table_program.py FILE NAME...

Each line of the file is one output: a JSON list of polynomials with their exponents.
"""

import functools
import json
import math
import sys
from pathlib import Path
from typing import Any

import flint

OUTPUTS = [json.loads(line) for line in Path(sys.argv[1]).read_text().splitlines()]


@functools.lru_cache(maxsize=1)
def polynomials_modulo(p: int) -> dict[str, Any]:
    ring = flint.nmod_mpoly_ctx.get(sys.argv[2:], modulus=p)
    return {text: flint.nmod_mpoly(text, ring) for output in OUTPUTS for text, _ in output}


for line in sys.stdin:
    p, *point = map(int, line.split())
    values = {text: int(g(*point)) for text, g in polynomials_modulo(p).items()}
    try:
        print(
            *(math.prod(pow(values[text], e, p) for text, e in output) % p for output in OUTPUTS), flush=True
        )
    except ValueError:
        print("?", flush=True)
