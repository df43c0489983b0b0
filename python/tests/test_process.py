"""The package among threads and signals, and its command."""

import json
import os
import signal
import subprocess
import sys
import sysconfig
import types
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from samples import ENDLESS

import sparsefactor as sf

COMMAND = Path(sysconfig.get_path("scripts"), "sparsefactor")


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def test_the_timeout():
    with pytest.raises(TimeoutError):
        sf.factor(ENDLESS, timeout=0.1)


def test_the_timeout_covers_reading_and_making_the_field(monkeypatch):
    monkeypatch.setattr(sf._native, "Solver", types.SimpleNamespace(factor=None))
    with pytest.raises(sf.TimeLimitError):
        sf.factor("x", field="GF(3^1024)", timeout=0.01)
    with pytest.raises(sf.TimeLimitError):
        sf.factor("x*y + " * 10**7 + "1", timeout=0.01)


@pytest.mark.parametrize("f", [repr(ENDLESS), "lambda p, points: time.sleep(1000)"])
def test_ctrl_c_from_a_thread_that_needs_the_gil(f):
    script = f"""
import signal, threading, time, sparsefactor
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
try:
    sparsefactor.factor({f}, variables=["x"])
except KeyboardInterrupt:
    print("interrupted", sparsefactor.factor("x^2 - 1"))
"""
    done = run(sys.executable, "-c", script)
    assert (done.returncode, done.stdout, done.stderr) == (0, "interrupted (x - 1)*(x + 1)\n", "")


def test_calls_from_many_threads():
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda n: str(sf.factor(f"x^2 - {n * n}")), range(1, 50))
        assert list(answers) == [f"(x - {n})*(x + {n})" for n in range(1, 50)]


def test_no_other_package_is_imported():
    script = "import sys, sparsefactor; sparsefactor.factor({(2,): 1}); print(*sys.modules)"
    imported = set(run(sys.executable, "-c", script).stdout.split())
    assert "sparsefactor" in imported
    assert not imported & {"sympy", "flint", "distributed", "typing_extensions"}


def test_sympy_on_the_numbers_of_python_flint():
    tests = Path(__file__).with_name("test_sympy_types.py")
    done = run(sys.executable, "-m", "pytest", "-q", tests, env={**os.environ, "SYMPY_GROUND_TYPES": "flint"})
    assert done.returncode == 0, done.stdout


def test_the_command():
    done = run(COMMAND, "factor", "-", "--json", input="x^2 - 1")
    assert [item["poly"] for item in json.loads(done.stdout)["factors"]] == ["x - 1", "x + 1"]
    assert run(COMMAND, "divides", "x", "x + 1").returncode == 1
    assert run(sys.executable, "-m", "sparsefactor", "factor", "x +").returncode == 2
    assert run(COMMAND, "--version").stdout.split() == ["sparsefactor", sf.__version__]


def test_ctrl_c_ends_the_command_without_a_traceback():
    command = [COMMAND, "factor", "--lines", "-"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, text=True, **pipes) as process:
        process.stdin.write(f"x\n{ENDLESS}\n")
        process.stdin.close()
        assert process.stdout.readline() == "x\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == -signal.SIGINT
        assert "Traceback" not in process.stderr.read()
