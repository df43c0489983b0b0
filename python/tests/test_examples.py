"""The Python examples of the README, the docs and the docstrings."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import sparsefactor

ROOT = Path(__file__).parents[2]
MODULES = [module.name for module in pkgutil.walk_packages(sparsefactor.__path__, "sparsefactor.")]


def blocks(language):
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        text = page.read_text(encoding="utf-8")
        for found in re.finditer(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            line = text.count("\n", 0, found.start()) + 1
            yield pytest.param(found[1], id=f"{page.name}:{line}")


def assert_passes(session):
    report = []
    doctest.DocTestRunner(verbose=False).run(session, out=report.append)
    assert not report, "".join(report)


@pytest.mark.parametrize("source", list(blocks("pycon")))
def test_a_session_shows_what_happens(source):
    session = doctest.DocTestParser().get_doctest(source, {"sparsefactor": sparsefactor}, "example", None, 0)
    assert session.examples
    assert_passes(session)


@pytest.mark.parametrize("source", list(blocks("python")))
def test_a_script_runs_and_prints_what_its_comments_say(source, tmp_path):
    (tmp_path / "example.py").write_text(source, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "example.py"], cwd=tmp_path, input="", capture_output=True, text=True, timeout=300
    )
    assert done.returncode == 0, done.stderr
    expected = re.findall(r"^\s*print\(.*\)  # (.*)$", source, re.MULTILINE)
    assert [line for line in done.stdout.splitlines() if line in expected] == expected, done.stdout


def test_the_docstrings():
    modules = [sparsefactor, *map(importlib.import_module, MODULES)]
    finder = doctest.DocTestFinder()
    sessions = [
        s for module in modules for s in finder.find(module, extraglobs={"sparsefactor": sparsefactor})
    ]
    for session in sessions:
        assert_passes(session)
    shown = {session.name.rpartition(".")[2] for session in sessions if session.examples}
    assert shown >= set(sparsefactor.__all__)
