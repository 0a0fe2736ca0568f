"""A float of any width is the decimal that NumPy prints for it, wherever it is given."""
from __future__ import annotations

import json
from fractions import Fraction
from typing import Any

import numpy
import pandas
import pytest

import anonvote
from anonvote._documents import encode

SINGLES = numpy.array([0.1, 0.7], dtype="float32")
CONTAINERS = {
    "array": SINGLES,
    "float16 array": numpy.array([0.1, 0.7], dtype="float16"),
    "float64 array": numpy.array([0.1, 0.7]),
    "object array": numpy.array([numpy.float32(0.1), numpy.float16(0.7)], dtype=object),
    "list of scalars": list(SINGLES),
    "series": pandas.Series(SINGLES),
    "nullable": pandas.array(SINGLES, dtype="Float32"),
    "sparse": pandas.arrays.SparseArray(SINGLES),
    "categorical": pandas.Categorical(pandas.array(SINGLES, dtype="Float32")),
    "nullable index": pandas.Index(SINGLES, dtype="Float32"),
    "object index": pandas.Index(list(SINGLES), dtype=object),
}
LABELS = [CONTAINERS["nullable index"], CONTAINERS["object index"]]


def lines(frame: pandas.DataFrame) -> list[str]:
    return encode(frame).decode().splitlines()


@pytest.mark.parametrize("numbers", CONTAINERS.values(), ids=CONTAINERS.keys())
def test_floats_keep_their_decimals_in_json(numbers: Any) -> None:
    assert encode({"values": numbers}) == b'{"values": [0.1, 0.7]}'


@pytest.mark.parametrize("numbers", CONTAINERS.values(), ids=CONTAINERS.keys())
def test_floats_keep_their_decimals_beside_columns_of_other_types(numbers: Any) -> None:
    frame = pandas.DataFrame({"name": ["a", "b"], "count": [2**60 + 1, 2], "share": numbers, "double": [1 / 3, 0.5]})
    assert lines(frame)[1:] == ["a,1152921504606846977,0.1,0.3333333333333333", "b,2,0.7,0.5"]


def test_scalars_and_arrays_of_any_shape_keep_their_decimals() -> None:
    given = {"scalar": SINGLES[0], "no axes": numpy.array(SINGLES[0]), "two axes": SINGLES.reshape(2, 1)}
    assert json.loads(encode(given)) == {"scalar": 0.1, "no axes": 0.1, "two axes": [[0.1], [0.7]]}


def test_a_longdouble_keeps_every_digit_that_it_prints() -> None:
    third = numpy.longdouble(1) / 3
    assert json.loads(encode({"values": numpy.array([third])})) == {"values": [str(third)]}
    assert lines(pandas.DataFrame({"share": numpy.array([third])})) == ["share", str(third)]


def test_a_double_is_never_shortened() -> None:
    widened = float(SINGLES[0])
    assert encode({"values": numpy.array([widened])}) == b'{"values": [0.10000000149011612]}'
    assert lines(pandas.DataFrame({"share": [widened]})) == ["share", "0.10000000149011612"]


@pytest.mark.parametrize("dtype", ["float16", "float32", "Float32"])
def test_missing_cells_stay_empty_and_whole_codes_stay_whole(dtype: str) -> None:
    frame = pandas.DataFrame({"code": [1, None], "share": [None, 0.1]}).astype(dtype)
    assert lines(frame) == ["code,share", "1,", ",0.1"]


@pytest.mark.parametrize("labels", LABELS, ids=["nullable", "object"])
def test_column_labels_and_indexes_keep_their_decimals(labels: pandas.Index) -> None:
    frame = pandas.DataFrame([[1, 2], [3, 4]], columns=labels, index=labels.rename("group"))
    assert lines(frame) == ["group,0.1,0.7", "0.1,1,2", "0.7,3,4"]


def test_every_level_of_an_index_keeps_its_decimals() -> None:
    index = pandas.MultiIndex.from_arrays([["a", "b"], CONTAINERS["nullable index"]], names=["name", "share"])
    assert lines(pandas.DataFrame({"count": [1, 2]}, index=index)) == ["name,share,count", "a,0.1,1", "b,0.7,2"]


def test_repeated_labels_are_kept_and_the_callers_frame_is_unchanged() -> None:
    frame = pandas.DataFrame([SINGLES, SINGLES[::-1]], columns=["x", "x"], index=["a", "a"], dtype="float32")
    before = frame.copy()
    assert lines(frame) == [",x,x", "a,0.1,0.7", "a,0.7,0.1"]
    pandas.testing.assert_frame_equal(frame, before)


def test_float32_probabilities_are_solved_as_their_decimals() -> None:
    probabilities = numpy.array([0.1, 0.9], dtype="float32")
    values = numpy.array([-0.3, 0.7], dtype="float32")
    result = anonvote.solve({"values": values, "types": [{"count": 3, "probabilities": probabilities}]})
    assert result.environment["values"] == ["-3/10", "7/10"]
    assert (result.environment["types"][0]["probabilities"], result.warnings) == (["1/10", "9/10"], [])


@pytest.mark.parametrize("values", [{numpy.float32(0.7): numpy.float16(0.9)},
                                    pandas.Series([0.9], index=LABELS[0][1:], dtype="float32")], ids=["dict", "series"])
def test_a_surveys_cells_and_options_keep_their_decimals(values: Any) -> None:
    survey = pandas.DataFrame({"g": [0.1] * 5, "q": [0.1, 0.7, 0.4, 0.6, 0.2], "w": [0.1, 0.3, 1, 1, 0.7]},
                              dtype="float32")
    environment = anonvote.tabulate(
        survey, group="g", answer="q", weight="w", seats={numpy.float32(0.1): 3}, values=values,
        scale=SINGLES, midpoint=numpy.float32(0.3), skip=pandas.Series([0.4], dtype="float32"),
        skip_in={"q": numpy.float32(0.6)})
    counted = environment["types"][0]
    assert [Fraction(value) * 10 for value in environment["values"]] == [-2, -1, 9]
    assert (counted["name"], [Fraction(weight) * 10 for weight in counted["weights"]]) == ("0.1", [1, 7, 3])
