import numpy as np
import pytest

from seislib.checks import SeislibWarning
from seislib.records import GRAVITY
from seislib.spectra.design import ASCE7Spectrum, Eurocode8Spectrum, TabulatedSpectrum, UBCSpectrum
from seislib.spectra.design_text import parse_design_spectrum, read_design_spectrum


@pytest.mark.parametrize(
    ("soil", "slope", "decay"), [("S1", 10, 0.975), ("S2", 10, 1.463), ("S3", 7.5, 2.288)]
)
def test_ubc_follows_its_published_equations(soil, slope, decay):
    periods = np.linspace(0.01, 6, 300)
    expected = np.minimum.reduce([1 + slope * periods, np.full(300, 2.5), decay / periods])
    assert UBCSpectrum(2.0, soil).psa(periods) == pytest.approx(2 * expected, rel=5e-4)


@pytest.mark.parametrize(
    ("kind", "ground", "expected"),  # by hand, at 0, 0.04, 0.25, 1 and 4 s
    [
        (1, "A", [1.0, 1.4, 2.5, 1.0, 0.125]),
        (1, "B", [1.2, 1.68, 3.0, 1.5, 0.1875]),
        (1, "C", [1.15, 1.495, 2.875, 1.725, 0.215625]),
        (1, "D", [1.35, 1.755, 3.375, 2.7, 0.3375]),
        (1, "E", [1.4, 1.96, 3.5, 1.75, 0.21875]),
        (2, "A", [1.0, 2.2, 2.5, 0.625, 0.046875]),
        (2, "B", [1.35, 2.97, 3.375, 0.84375, 0.06328125]),
        (2, "C", [1.5, 2.4, 3.75, 0.9375, 0.0703125]),
        (2, "D", [1.8, 2.88, 4.5, 1.35, 0.10125]),
        (2, "E", [1.6, 3.52, 4.0, 1.0, 0.075]),
    ],
)
def test_eurocode_8_on_each_branch(kind, ground, expected):
    assert Eurocode8Spectrum(1.0, ground, kind).psa([0, 0.04, 0.25, 1, 4]) == pytest.approx(expected)


def test_eurocode_8_corrects_for_damping_down_to_its_floor():
    psa = Eurocode8Spectrum(1.0, "A").psa([0, 0.3, 0.3, 0.3], [0.2, 0.0, 0.15, 0.5])
    assert psa == pytest.approx([1, 2.5 * 2**0.5, 2.5 * 0.5**0.5, 2.5 * 0.55])


def test_eurocode_8_says_when_it_is_continued():
    with pytest.warns(SeislibWarning, match="up to 4 s.*to 5 s"):
        assert Eurocode8Spectrum(1.0, "A").psa(5) == pytest.approx(0.08)


def test_asce_7_on_each_branch():
    psa = ASCE7Spectrum(10, 6, 8).psa([0, 0.06, 0.12, 0.6, 2, 8, 10])
    assert psa == pytest.approx([4, 7, 10, 10, 3, 0.75, 0.48])


def test_a_table_interpolates_but_never_extrapolates():
    table = TabulatedSpectrum([0.1, 0.5, 2], [4, 8, 2])
    assert table.psa([2, 0.2, 1]) == pytest.approx([2, 5, 6])
    for period in (0.05, 2.5):
        with pytest.raises(ValueError, match=f"does not reach the period {period} s"):
            table.psa([1, period])


@pytest.mark.parametrize(
    "spectrum", [UBCSpectrum(4, "S1"), ASCE7Spectrum(10, 6, 8), TabulatedSpectrum([0, 2], [1, 1])]
)
def test_another_damping_is_refused(spectrum):
    with pytest.raises(ValueError, match=r"damping is 0\.02.*defined for 0\.05 only"):
        spectrum.psa([0.5, 1], [0.05, 0.02])


@pytest.mark.parametrize(
    ("periods", "values", "message"),
    [([0, 1, 1], [1, 2, 3], "1 s follows 1 s"), ([0, 1], [1, -2], "never negative"), ([0, 1], [1], "pairs")],
)
def test_a_bad_table_is_refused(periods, values, message):
    with pytest.raises(ValueError, match=message):
        TabulatedSpectrum(periods, values)


@pytest.mark.parametrize(
    ("text", "name", "at_rest"),
    [
        ("ec8:ag=0.25g,ground=C", "Eurocode 8 (2004), type 1, ground C, ag = 0.25 g", 0.2875 * GRAVITY),
        ("EC8: ag = 2 m/s2, ground = d, type = 2", "Eurocode 8 (2004), type 2, ground D, ag = 0.204 g", 3.6),
        ("ubc:pga=0.4g,soil=S2", "UBC 1994, soil S2, 0.4 g", 0.4 * GRAVITY),
        ("asce7:sds=1g,sd1=0.6g,tl=8s", "ASCE 7-16, SDS = 1 g, SD1 = 0.6 g, TL = 8 s", 0.4 * GRAVITY),
    ],
)
def test_short_forms(text, name, at_rest):
    spectrum = parse_design_spectrum(text)
    assert spectrum.name == name
    assert spectrum.psa(0) == pytest.approx(at_rest)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ec8:ag=0.25,ground=C", "with its units"),
        ("ec8:ag=0,25g,ground=C", "decimals by points"),
        ("ec8:ag=0.25g", "lacks ground"),
        ("ec8:ag=0.25g,gruond=C", "Did you mean 'ground'"),
        ("ec8:ag=0.25g,ground=F", "unknown ground 'F'"),
        ("ec8:ag=0.25g,ag=0.3g,ground=C", "twice"),
        ("ubc:pga=-1g,soil=S1", "greater than zero"),
        ("asce7:sds=0.01g,sd1=0.6g,tl=8", "before the plateau ends"),
        ("missing.csv", "neither a file nor"),
    ],
)
def test_bad_short_forms(text, message):
    with pytest.raises(ValueError, match=message):
        parse_design_spectrum(text)


@pytest.mark.parametrize(
    ("content", "suffix", "scale", "damping"),
    [
        ("T (s),PSA (g)\n0,0.4\n2,1.0\n", "", GRAVITY, 0.05),
        ("Site spectrum, 2 % damping\nT (s);Sa (m/s²)\n0,0;0,4\n2,0;1,0\n", "", 1, 0.02),
        ("# damping = 0.03\nT (s),PSA (g)\n0,0.4\n2,1.0\n", "", GRAVITY, 0.03),
        ("0 0.4\n2 1.0\n", "#units=cm/s2,damping=0.1", 0.01, 0.1),
    ],
)
def test_files(tmp_path, content, suffix, scale, damping):
    (tmp_path / "site.csv").write_text(content, encoding="utf-8")
    spectrum = parse_design_spectrum(f"{tmp_path / 'site.csv'}{suffix}")
    assert spectrum.name == "site.csv"
    assert spectrum.psa(1, damping) == pytest.approx(0.7 * scale)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("0 0.4\n2 1.0\n", {}, "states no units"),
        ("T (s),Sd (cm)\n0,0\n2,10\n", {}, "states no units"),
        ("Frequency (Hz),PSA (g)\n1,0.4\n2,1.0\n", {}, "periods in seconds"),
        ("T,PSA (g)\n0,0.4\n2,1.0\n", {"units": "m/s2"}, "states g"),
        ("0 0.4 1\n2 1.0 1\n", {"units": "g"}, "3 columns"),
    ],
)
def test_bad_files(tmp_path, content, options, message):
    (tmp_path / "site.csv").write_text(content, encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        read_design_spectrum(tmp_path / "site.csv", **options)
