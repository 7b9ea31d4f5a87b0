from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from seislib import SeislibWarning
from seislib.records import Record, north_east, pair, rotate

NORTH, EAST = np.random.default_rng(1).normal(size=(2, 50))
UP = Record(NORTH, 0.01, name="mast", vertical=True)


def along(azimuth):
    return Record(
        NORTH * np.cos(np.radians(azimuth)) + EAST * np.sin(np.radians(azimuth)), 0.01, azimuth=azimuth
    )


@pytest.mark.filterwarnings("error")
def test_pair_pads_the_shorter_with_zeros():
    first, second = pair(Record([1, 2], 0.01), Record([3, 4, 5], 0.01))
    assert (list(first.acceleration), list(second.acceleration)) == ([1, 2, 0], [3, 4, 5])
    pair(along(350), along(80))
    pair(along(10), UP, plane="vertical")


@pytest.mark.parametrize(
    ("first", "second", "plane", "cause"),
    [
        (along(0), UP, "horizontal", "mast is a vertical"),
        (along(0), along(0), "horizontal", "0° apart"),
        (along(350), along(50), "horizontal", "60° apart"),
        (along(0), along(90), "vertical", "both horizontal"),
        (UP, UP, "vertical", "both vertical"),
    ],
)
def test_pair_names_wrong_axes(first, second, plane, cause):
    with pytest.warns(SeislibWarning, match=cause):
        pair(first, second, plane=plane)


@pytest.mark.parametrize(("second", "turned"), [(110, (50, 140)), (290, (350, 260))])
def test_turned_axes_see_what_instruments_there_would(second, turned):
    for record, azimuth in zip(rotate(along(20), along(second), 30), turned, strict=True):
        assert record.azimuth == azimuth
        assert_allclose(record.acceleration, along(azimuth).acceleration, atol=1e-12)


@pytest.mark.parametrize("azimuths", [(180, 270), (196, 106), (10, 70)])
def test_north_east_recovers_the_motion(azimuths):
    north, east = north_east(*map(along, azimuths))
    assert_allclose([north.acceleration, east.acceleration], [NORTH, EAST], atol=1e-12)


@pytest.mark.parametrize(
    ("function", "second", "cause"),
    [
        (pair, replace(along(90), dt=0.02), "0.01 s and 0.02 s"),
        (pair, NORTH, "not a Record"),
        (north_east, along(180), "parallel"),
        (north_east, Record(EAST, 0.01), "unknown"),
        (north_east, UP, "vertical"),
    ],
)
def test_refusals(function, second, cause):
    with pytest.raises(ValueError, match=cause):
        function(along(0), second)
