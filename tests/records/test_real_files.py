"""Real files against what their headers say and what their agencies computed from them."""

import csv
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from seislib import response_spectrum
from seislib.records import GRAVITY, load_record, read_record, read_records

REFUSED = {"IELC180.DT2": "displacement", "017m30lw.s0a": "uneven", "CI.CLC.xml": "StationXML"}
FILE_UNITS = {"peer_at2": GRAVITY, "geonet": 0.001, "text": 1, "mseed_sac": 1}  # the others are in cm/s²


def numbers(text):
    return [
        float(word) for word in text.partition("(")[0].split() if re.fullmatch(r"-?[\d.]+(e[-+]\d+)?", word)
    ]


@pytest.mark.filterwarnings("ignore::seislib.SeislibWarning")
@pytest.mark.parametrize(
    "folder",
    ["afad", "cosmos", "csmip_v2", "esm", "geonet", "knet", "mseed_sac", "peer_at2", "smc", "text", "usc"],
)
def test_every_listed_file(formats, folder):
    with (formats / "expected.tsv").open() as stream:
        listed = [row for row in csv.DictReader(stream, delimiter="\t") if row["file"].startswith(folder)]
    assert listed
    if folder == "mseed_sac":
        pytest.importorskip("obspy")
    for row in listed:
        path, given = formats / row["file"], {}
        if path.name in REFUSED:
            with pytest.raises(ValueError, match=REFUSED[path.name]):
                read_records(path)
            continue
        if "file units" in row["data_peak"] or folder == "text":
            with pytest.raises(ValueError, match="give units"):
                read_records(path)
            given = {"units": "m/s2", "dt": None if numbers(row["dt_s"]) else 0.01}
        found = list(read_records(path, **given).values())
        peaks = [
            r.acceleration[np.abs(r.acceleration).argmax()] / FILE_UNITS.get(folder, 0.01) for r in found
        ]
        if folder == "usc":  # its header's peaks have the opposite sign to its own data
            peaks = [-peak for peak in peaks]
        assert peaks == pytest.approx(numbers(row["data_peak"]) or numbers(row["header_peak"]), rel=1e-5), (
            path
        )
        assert [len(r) for r in found] == list(np.resize(numbers(row["samples"]), len(found))), path
        assert {r.dt for r in found} == set(numbers(row["dt_s"]) or [0.01]), path


def test_unequal_steps_of_volume_one_can_be_interpolated(formats):
    record = read_record(formats / "usc/017m30lw.s0a", dt=0.001, interpolate=True)
    assert record.duration == pytest.approx(34.716)
    # The header gives the root mean square as 0.400 g/10.
    assert np.sqrt(np.mean(record.acceleration**2)) == pytest.approx(0.04 * GRAVITY, rel=0.01)


def test_integrals_match_peers(papers_records, published):
    record = load_record("canoga-park-196")
    for suffix, ours in (("VT2", record.velocity), ("DT2", record.displacement)):
        path = published / f"RSN959_NORTHR_CNP196.{suffix}"
        theirs = np.array(path.read_text().split("\n", 4)[4].split(), dtype=float) / 100
        # PEER's files imply g = 9.805 m/s², and it integrates the velocity by trapezoids.
        assert_allclose(
            ours * 9.805 / GRAVITY, theirs, atol=(1e-5 if suffix == "VT2" else 5e-4) * abs(theirs).max()
        )
        with pytest.raises(ValueError, match="not acceleration"):
            read_record(path)


def test_csmip_volume_two_gives_the_spectra_of_volume_three(published):
    lines = (published / "riodell_CHAN001.V3").read_text().splitlines()

    def hundred(row):
        return np.array(" ".join(lines[row : row + 13]).split(), dtype=float)

    periods = hundred(next(i for i, line in enumerate(lines) if line.startswith("Fourier")) - 13)
    start = next(i for i, line in enumerate(lines) if line.startswith("Damping =  .05")) + 1
    record = read_record(published / "riodell_CHAN001.V2")
    # Three digits are printed. They follow the samples' peaks from ten steps a period, and finer ones below.
    for chosen, peak, tolerance in ((periods >= 0.1, "samples", 0.006), (periods < 0.1, "exact", 0.008)):
        spectrum = response_spectrum(record, periods[chosen], peak=peak)
        assert_allclose(spectrum.sd / 0.0254, hundred(start)[chosen], rtol=tolerance)
        assert_allclose(spectrum.sa / GRAVITY, hundred(start + 26)[chosen], rtol=tolerance)
