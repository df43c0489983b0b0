"""Running the command and its peer, checking answers, and printing tables."""

import contextlib
import json
import math
import multiprocessing
import multiprocessing.connection
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

Poly = Any
"""A multivariate polynomial of python-flint, which has one class for each kind of coefficient."""

BINARY = os.environ.get("SPARSEFACTOR", "target/release/sparsefactor")
MEMORY = 8 << 30


@dataclass
class Run:
    answers: list[dict[str, Any]]
    process_seconds: float
    peak_bytes: int

    @property
    def solve_seconds(self) -> float:
        return float(sum(answer["stats"]["solve_seconds"] for answer in self.answers))


def limit_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))


def run_command(question: str, *arguments: object, kernels: str = "", as_json: bool = True) -> Run:
    """One run of the command. A small process in between reports its time and peak memory,
    which would otherwise include the memory of this one."""
    launcher = (
        "import os, sys, time; start = time.perf_counter();"
        "_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0);"
        "print(time.perf_counter() - start, usage.ru_maxrss * 1024); sys.exit(status != 0)"
    )
    command = [BINARY, question, *map(str, arguments), "--timeout", "900"] + ["--json", "--stats"] * as_json
    done = subprocess.run(
        ["python3", "-S", "-c", launcher, *command],
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        env={**os.environ, "SPARSEFACTOR_KERNELS": kernels},
        preexec_fn=limit_memory,
    )
    *answers, usage = done.stdout.splitlines()
    seconds, peak = usage.split()
    return Run([json.loads(answer) for answer in answers], float(seconds), int(peak))


factor = partial(run_command, "factor")


@contextlib.contextmanager
def saved(lines: Iterable[object]) -> Iterator[str]:
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        file.writelines(f"{line}\n" for line in lines)
        file.flush()
        yield file.name


def factor_expanded(polys: list[Poly], threads: int = 1, kernels: str = "") -> Run:
    """The best of five runs, whose answers are the complete factorizations of the inputs."""
    ring = polys[0].context()
    field = f"GF({ring.modulus()})" if hasattr(ring, "modulus") else "Q"
    with saved(polys) as path:
        arguments = [path, "--field", field, "--threads", threads] + ["--lines"] * (len(polys) > 1)
        runs = [factor(*arguments, kernels=kernels) for _ in range(5)]
    best = min(runs, key=lambda run: run.solve_seconds)
    best.process_seconds = min(run.process_seconds for run in runs)
    for f, answer in zip(polys, best.answers, strict=True):
        found = powers(answer, f.context())
        if answer["guarantee"]["kind"] != "proved" or product(found) != f or not is_factored(found):
            raise SystemExit("wrong answer")
    return best


def is_factored(found: list[tuple[Poly, int]]) -> bool:
    """Whether a constant comes first, and then distinct polynomials that FLINT finds irreducible.

    That is quick even where FLINT cannot factor their product, unless several degrees are high. All
    such families are products, so then there must be at least two factors that are no variables."""
    (unit, _), *factors = found
    if any(sum(degree > 100 for degree in g.degrees()) > 1 for g, _ in factors):
        return bool(unit.is_constant()) and sum(len(g) > 1 for g, _ in factors) > 1
    seen = set()
    for g, _ in factors:
        try:
            parts = g.factor()[1]
        except OverflowError:  # It was sorting several factors.
            return False
        if [e for _, e in parts] != [1]:
            return False
        seen.add(str(parts[0][0]))
    return bool(unit.is_constant()) and len(seen) == len(factors)


def powers(answer: dict[str, Any], ring: Any) -> list[tuple[Poly, int]]:
    """The unit and the factors of an answer, with their multiplicities."""
    kind = type(ring.constant(1))
    factors = [(kind(item["poly"], ring), item["multiplicity"]) for item in answer["factors"]]
    return [(kind(answer["unit"], ring), 1), *factors]


def product(factors: list[tuple[Poly, int]]) -> Poly:
    first, *rest = sorted((g if e == 1 else g**e for g, e in factors), key=len)
    return math.prod(rest, start=first)


def flint_factor(f: Poly) -> None:
    # python-flint can overflow while it sorts the finished factors.
    with contextlib.suppress(OverflowError):
        f.factor()


def peer_seconds(work: Callable[[], object], cap: float) -> float | None:
    """The best of up to three runs in a child process; None past the cap on time or memory."""
    receive, send = multiprocessing.Pipe(duplex=False)

    def child() -> None:
        limit_memory()
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        start = time.perf_counter()
        work()
        send.send(time.perf_counter() - start)

    times: list[float] = []
    while len(times) < 3 and sum(times) < 2:
        process = multiprocessing.get_context("fork").Process(target=child)
        process.start()
        multiprocessing.connection.wait([receive, process.sentinel], cap)
        seconds = receive.recv() if receive.poll() else None
        process.kill()
        process.join()
        if seconds is None:
            break
        times.append(seconds)
    return min(times, default=None)


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f}"


def peer_figure(seconds: float | None, cap: float, scale: float) -> str:
    """A figure that grows with the peer's time, and is a lower bound if the peer was stopped."""
    return figure(seconds * scale) if seconds else f"> {figure(cap * scale)}"


def header(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["--:"] * (len(columns) - 1))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
