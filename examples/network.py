"""The voltages in an electrical network, modulo primes: a black box with four outputs.

Each of four nodes has the admittance s to the ground. The conductances a, b and c join them in
pairs, and a unit current enters the first. Kirchhoff's law makes that a linear system.

    sparsefactor factor --command 'python3 examples/network.py' --vars a,b,c,s --outputs 4
"""

import sys

NODES = 4


def equations(a: int, b: int, c: int, s: int) -> list[list[int]]:
    """One row for each node, with the current that enters it at the end."""
    rows = [[s * (i == j) for j in range(NODES)] + [int(i == 0)] for i in range(NODES)]
    for i, j, conductance in [(0, 1, a), (2, 3, a), (0, 2, b), (1, 3, b), (0, 3, c), (1, 2, c)]:
        rows[i][i] += conductance
        rows[j][j] += conductance
        rows[i][j] -= conductance
        rows[j][i] -= conductance
    return rows


def solve(rows: list[list[int]], p: int) -> list[int] | None:
    """Gauss-Jordan elimination modulo p. There is no solution if the system is singular."""
    for k in range(len(rows)):
        found = next((i for i in range(k, len(rows)) if rows[i][k] % p), None)
        if found is None:
            return None
        rows[k], rows[found] = rows[found], rows[k]
        inverse = pow(rows[k][k], -1, p)
        pivot = [entry * inverse % p for entry in rows[k]]
        rows = [[(x - row[k] * y) % p for x, y in zip(row, pivot, strict=True)] for row in rows]
        rows[k] = pivot
    return [row[-1] for row in rows]


for line in sys.stdin:
    p, *point = map(int, line.split())
    print(*solve(equations(*point), p) or "?", flush=True)
