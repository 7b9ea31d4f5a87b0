import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

from seislib import SeislibWarning
from seislib.records import from_obspy, read_record, read_records

obspy = pytest.importorskip("obspy")
COUNTS = np.tile([0, 4000, -2000, -2000], 200).astype("int32")


def trace(channel="HN1", data=COUNTS, start=0):
    stats = {"network": "XX", "station": "ABC", "channel": channel, "delta": 0.005}
    return obspy.Trace(data.copy(), stats | {"starttime": obspy.UTCDateTime(2020, 1, 2) + start})


def inventory(units="M/S**2"):
    parts = obspy.core.inventory
    response = parts.Response(instrument_sensitivity=parts.InstrumentSensitivity(2000, 1, units, "COUNTS"))
    sensors = [
        parts.Channel(code, "", 0, 0, 0, 0, azimuth=azimuth, dip=dip, response=response)
        for code, azimuth, dip in (("HN1", 35, 0), ("HNZ", 0, -90))
    ]
    return parts.Inventory([parts.Network("XX", [parts.Station("ABC", 0, 0, 0, sensors)])], "test")


def saved(folder, *traces, format="MSEED"):
    obspy.Stream(list(traces)).write(str(folder / "motion"), format=format)
    return folder / "motion"


def test_counts_need_a_response_which_also_gives_directions(tmp_path):
    path = saved(tmp_path, trace(), trace("HNZ"))
    with pytest.raises(ValueError, match=r"raw counts.*StationXML"):
        read_record(path, component="HN1")
    inventory().write(str(tmp_path / "station.xml"), format="STATIONXML")
    found = read_records(path, inventory=tmp_path / "station.xml")
    assert_allclose(found["HN1"].acceleration, COUNTS / 2000)
    assert (found["HN1"].dt, found["HN1"].azimuth, found["HNZ"].vertical) == (0.005, 35, True)


def test_sac_needs_units_and_must_not_be_velocity(tmp_path):
    motion = trace(data=COUNTS / 100)
    motion.stats.sac = {"cmpaz": 120, "cmpinc": 90, "idep": 8}
    path = saved(tmp_path, motion, format="SAC")
    with pytest.raises(ValueError, match="give units"):
        read_record(path)
    record = read_record(path, "gal")
    assert (record.pga, record.dt, record.azimuth) == (pytest.approx(0.4), 0.005, 120)
    motion.stats.sac["idep"] = 7
    with pytest.raises(ValueError, match="velocity, not acceleration"):
        read_record(saved(tmp_path, motion, format="SAC"), "gal")


def test_pieces_are_joined_only_without_a_gap(tmp_path):
    assert len(read_record(saved(tmp_path, trace(start=4), trace()), "mm/s2")) == 1600
    with pytest.raises(ValueError, match="gaps"):
        read_record(saved(tmp_path, trace(), trace(start=5)), "mm/s2")


def test_a_file_cut_short_is_refused(tmp_path):
    path = saved(tmp_path, trace(data=np.tile(COUNTS, 9)))
    path.write_bytes(path.read_bytes()[:-1000])
    with pytest.raises(ValueError, match="damaged"):
        read_record(path, "mm/s2")


def test_from_a_trace():
    assert from_obspy(trace(), inventory=inventory()).pga == 2
    assert from_obspy(trace("HNE"), "mm/s2").azimuth == 90
    with pytest.warns(SeislibWarning, match="offset of 0.25 m/s²"):
        assert from_obspy(trace(data=COUNTS + 500), inventory=inventory()).pga == 2.25


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: from_obspy(trace(), inventory=inventory("M/S")), "measures M/S, not acceleration"),
        (lambda: from_obspy(trace("HN2"), inventory=inventory()), "no sensitivity for XX.ABC..HN2"),
        (lambda: from_obspy(trace(data=COUNTS / 3000), inventory=inventory()), "no longer in counts"),
        (lambda: from_obspy(trace() + trace(start=5), "g"), "gaps"),
        (lambda: from_obspy(obspy.Stream([trace()]), "g"), "one ObsPy Trace"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_without_obspy_the_remedy_is_named(tmp_path, monkeypatch):
    path = saved(tmp_path, trace())
    monkeypatch.setitem(sys.modules, "obspy", None)
    with pytest.raises(ValueError, match="pip install obspy"):
        read_record(path, "g")
