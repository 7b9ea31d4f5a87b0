import numpy as np
import pytest
import sympy as sp
from scipy.signal import lsim

import seislib
from seislib.derivations import oscillator
from seislib.oscillator.step import step_matrix

pytestmark = pytest.mark.filterwarnings("ignore:damping is")


def test_the_derived_step_solves_the_equation_of_motion():
    assert [sp.simplify(residual) for residual in oscillator.step_residuals()] == [0, 0, 0]


@pytest.mark.parametrize("damping", [0, 1e-9, 0.05, 0.7, 1 - 1e-12, 1, 1 + 1e-12, 1.3, 2])
def test_coefficients_are_the_derived_ones_at_every_phase(damping):
    phases = np.geomspace(1e-9, 1e3, 49)
    for phase, ours in zip(phases, step_matrix(phases, damping).transpose(2, 0, 1), strict=True):
        derived = oscillator.evaluate_step(phase, damping)
        np.testing.assert_allclose(ours, derived, rtol=1e-12, atol=1e-13 * min(1, phase) ** 2)


@pytest.mark.parametrize("samples", [2, 16, 17, 18, 700])
def test_history_matches_scipy(samples):
    record = seislib.Record(np.random.default_rng(samples).normal(size=samples), 0.01)
    periods, ratios = [0.004, 0.3, 0.3, 20], [0.05, 0, 1.5, 1]
    history = seislib.response_history(record, periods, ratios, substeps=3)
    for k, (period, zeta) in enumerate(zip(periods, ratios, strict=True)):
        w = 2 * np.pi / period
        a = [[0, 1], [-(w**2), -2 * zeta * w]]
        system = (a, [[0], [-1]], [[1, 0], [0, 1], a[1]], np.zeros((3, 1)))
        _, expected, _ = lsim(
            system, np.interp(history.times, record.times, record.acceleration), history.times
        )
        for ours, theirs in zip(
            (history.displacement, history.velocity, history.acceleration), expected.T, strict=True
        ):
            np.testing.assert_allclose(ours[k], theirs, atol=1e-9 * np.abs(theirs).max())


def test_a_rectangular_pulse_drops_to_zero_at_its_last_sample():
    history = seislib.response_history(seislib.Record([1, 1], 0.25), 1, damping=0, substeps=5, tail=2)
    w, t = 2 * np.pi, history.times
    expected = -(1 - np.cos(w * t)) + np.where(t > 0.25, 1 - np.cos(w * (t - 0.25)), 0)
    assert t[-1] == pytest.approx(2.25)
    np.testing.assert_allclose(w**2 * history.displacement[0], expected, atol=1e-13)


def test_a_rigid_oscillator_moves_with_the_ground():
    history = seislib.response_history(seislib.Record([1, -3, 2], 0.1), [0, 1])
    assert history.acceleration[0].tolist() == [1, -3, 2]
    assert not history.displacement[0].any()


@pytest.mark.parametrize(
    ("options", "message"),
    [({"damping": [0.1] * 3}, "3 damping ratios for 2"), ({"substeps": 0}, "substeps"), ({"tail": -1}, "negative"),
     ({"substeps": 10**9}, "limit"), ({"damping": 5}, "ratio")],
)  # fmt: skip
def test_bad_options_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        seislib.response_history(seislib.Record([0, 1], 0.1), [1, 2], **options)
