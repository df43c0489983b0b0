"""Rational functions from values alone."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import sparsefactor as sf

TEXTS = ["((x + 2*y + 3*z + 1)^9 + x)/((x - y)*(z + 3))", "0", "x/(x - y)^2"]


def values(p, points):
    def row(x, y, z):
        if (x - y) * (z + 3) % p == 0:
            return None
        above = pow(x + 2 * y + 3 * z + 1, 9, p) + x
        return above * pow((x - y) * (z + 3), -1, p), 0, x * pow(x - y, -2, p)

    return [row(*point) for point in points]


def reconstruct(box=values, **options):
    return sf.reconstruct(box, outputs=3, variables="x y z", **options)


def test_rows_share_their_probes():
    with ThreadPoolExecutor(2) as executor:
        answers = reconstruct(executor=executor)
    assert list(map(str, answers)) == [str(sf.factor(text)) for text in TEXTS]
    assert {answer.guarantee for answer in answers} == {"probable"}


def test_factor_takes_a_quotient():
    answer = sf.factor(lambda p, points: [row and row[2] for row in values(p, points)], variables="x y z")
    assert answer.factors == [("x", 1), ("x - y", -2)]


def test_a_run_goes_on_from_its_checkpoint(tmp_path):
    whole, asked = reconstruct(), []

    def failing(p, points):
        if len(asked) > whole[0].stats.probes * 3 // 4:
            raise LookupError
        asked.extend(points)
        return values(p, points)

    with pytest.raises(LookupError):
        reconstruct(failing, checkpoint=tmp_path / "saved")
    asked.clear()
    assert reconstruct(failing, checkpoint=tmp_path / "saved") == whole


@pytest.mark.parametrize(("row", "words"), [([1, 2], "a row of 2 values"), (5, "gave 5")])
def test_a_row_has_a_value_for_each_output(row, words):
    with pytest.raises(sf.BlackBoxError, match=words):
        reconstruct(lambda p, points: [row] * len(points))
