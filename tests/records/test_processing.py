import numpy as np
import pytest
from numpy.testing import assert_allclose

from seislib.records import (
    GRAVITY,
    Record,
    correct_baseline,
    cut,
    filter_record,
    load_record,
    resample,
    scale,
)


def sine(frequency, dt=0.01):
    return Record(
        np.sin(2 * np.pi * frequency * np.arange(round(40 / dt) + 1) * dt), dt, name="sine", azimuth=30
    )


def middle(record):
    return cut(record, 15, 25).acceleration


def test_integrals_of_a_ramp_are_exact():
    ramp = Record(3 * np.arange(11) * 0.1, 0.1)
    assert_allclose([ramp.velocity, ramp.displacement], [1.5 * ramp.times**2, 0.5 * ramp.times**3])


def test_arias_intensity_and_duration():
    assert sine(2).arias_intensity == pytest.approx(np.pi / (2 * GRAVITY) * 20)
    ramp = Record(np.linspace(0, 1, 1001), 0.01)  # its intensity grows as t³
    assert ramp.significant_duration() == pytest.approx(10 * (0.95 ** (1 / 3) - 0.05 ** (1 / 3)), rel=1e-5)
    assert Record([0, 0, 0, 1, 1, 0, 0], 0.5).significant_duration(0, 1) == 1.5
    assert Record([0, 0], 0.5).significant_duration() == 0


@pytest.mark.parametrize("frequency", [0.5, 1, 3, 10, 15])
def test_filter_has_butterworths_gain_and_no_phase(frequency):
    warped, low, high = np.tan(np.pi * 0.01 * np.array([frequency, 1, 10]))
    gain = 1 / (1 + (low / warped) ** 8) / (1 + (warped / high) ** 8)
    filtered = filter_record(sine(frequency), highpass=1, lowpass=10)
    assert len(filtered) == 4001
    assert_allclose(middle(filtered), gain * middle(sine(frequency)), atol=1e-8)


def test_kept_pads_bring_the_ground_back_to_rest():
    filtered = filter_record(cut(load_record("el-centro-180"), 2, 10), highpass=0.2, keep_pads=True)
    assert abs(filtered.displacement[-1]) < 1e-3 * filtered.pgd


@pytest.mark.parametrize("dt", [0.002, 0.0078125, 0.015, 0.04])
def test_resampling_keeps_the_band(dt):
    frequency = 0.8 * 0.5 / max(dt, 0.01)
    record = resample(sine(frequency), dt)
    assert (record.dt, record.azimuth, len(record)) == (dt, 30, int(40 / dt + 1e-9) + 1)
    assert_allclose(middle(record), middle(sine(frequency, dt)), atol=1e-4)


def test_resampling_does_not_fold_high_frequencies_back():
    assert np.abs(middle(resample(sine(25.2), 0.02))).max() < 1e-4


def test_baseline_scale_and_cut():
    drift = Record(1 + 2 * np.arange(101) * 0.01, 0.01)
    assert correct_baseline(drift).pga < 1e-12
    assert_allclose(correct_baseline(drift, 0).acceleration, drift.acceleration - 2, atol=1e-12)
    assert_allclose(scale(cut(drift, 0.07, 0.29), -2).acceleration, -2 * drift.acceleration[7:30])
    assert scale(sine(1), 2).name == "sine (scaled by 2)"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda r: filter_record(r), "no corner"),
        (lambda r: filter_record(r, lowpass=50), "Nyquist frequency, 50 Hz"),
        (lambda r: filter_record(r, highpass=5, lowpass=1), "highpass must be the lower"),
        (lambda r: filter_record(r, highpass=1e-9), "20,000,000"),
        (lambda r: resample(r, 1e-9), "20,000,000"),
        (lambda r: resample(r, 0.0100001), "rounder step"),
        (lambda r: cut(r, 5, 50), "between 0 and 40 s"),
        (lambda r: correct_baseline(r, 99), "at most 10"),
        (lambda r: r.significant_duration(5, 95), "fractions"),
        (lambda r: Record([0, np.nan], 0.01), r"acceleration\[1\] is nan"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call(sine(1))
