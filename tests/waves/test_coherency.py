import math

import numpy as np
import pytest
from scipy.integrate import quad

from seislib.records import Record, load_record
from seislib.waves.coherency import harichandran_vanmarcke, simulate_field

POINTS = np.array([[0.0, 0.0], [250.0, 0.0], [-60.0, 130.0]])
TIMES = np.arange(400) * 0.02


def wavelet(times):
    """A Ricker pulse centred on 4 s: at rest before and after, with nothing near the Nyquist frequency."""
    phase = (2 * np.pi * (times - 4)) ** 2
    return (1 - 2 * phase) * np.exp(-phase)


PULSE = [Record(wavelet(TIMES), 0.02), None, None]


@pytest.fixture(scope="module")
def el_centro():
    return [load_record(f"el-centro-{part}") for part in ("180", "270", "up")]


def test_coherency_has_its_scale_of_fluctuation():
    """θ is by definition twice the area under γ(d), which fixes where the constant B belongs."""
    for frequency, scale in [(0.0, 5210), (1.09, 5210 / 2**0.5), (2.18, 5210 / (1 + 2**2.78) ** 0.5)]:
        area, _ = quad(harichandran_vanmarcke, 0, 2e5, args=(frequency,), points=[1e3, 1e4])
        assert 2 * area == pytest.approx(scale)
    assert harichandran_vanmarcke(0, [0, 5]) == pytest.approx(1)
    assert harichandran_vanmarcke(250, 0) == pytest.approx(0.736 * 0.7843 + 0.264 * 0.9649, abs=1e-4)


@pytest.mark.parametrize("angle", [0, 35, 200])
def test_wave_passage_is_the_delay_asked_for_even_between_samples(angle):
    field = simulate_field(POINTS, PULSE, wave_speed=470, wave_angle=angle, coherency=None)
    start = field.times[field.acceleration[0, 0].argmax()] - 4
    delays = POINTS @ [np.cos(np.radians(angle)), np.sin(np.radians(angle))] / 470
    np.testing.assert_allclose(
        field.acceleration[:, 0], wavelet(field.times - start - delays[:, None]), atol=1e-5
    )
    assert not field.acceleration[:, 1:].any()


def test_ensemble_has_the_coherency_lag_and_power_asked_for():
    frequency = np.array([0.5, 1.0, 2.0, 4.0])
    spectra = []
    for seed in range(400):
        field = simulate_field(POINTS, PULSE, wave_speed=800, seed=seed)
        spectra.append(field.acceleration[:, 0] @ np.exp(-2j * np.pi * np.outer(field.times, frequency)))
    spectra = np.array(spectra) / spectra[0][0]
    measured = np.einsum("sif,sjf->ijf", spectra, spectra.conj()) / len(spectra)
    offsets = POINTS[:, None] - POINTS
    lagged = harichandran_vanmarcke(np.linalg.norm(offsets, axis=2)[..., None], frequency)
    wanted = lagged * np.exp(-2j * np.pi * frequency * offsets[..., :1] / 800)
    assert lagged.min() < 0.3
    np.testing.assert_allclose(measured, wanted, atol=3 / np.sqrt(400))  # three standard errors at most
    assert abs(measured - wanted).mean() < 0.035


def test_first_point_keeps_the_record_and_the_shaking_stays_in_place(el_centro):
    field = simulate_field(POINTS, el_centro, wave_speed=1000, wave_angle=180)
    source = el_centro[0].acceleration
    shift = abs(field.acceleration[0, 0]).argmax() - abs(source).argmax()
    np.testing.assert_allclose(field.acceleration[0, 0, shift:][: source.size], source, atol=1e-4)
    energy = field.acceleration**2
    centre = energy @ field.times / energy.sum(axis=2)
    assert abs(centre - centre[0]).max() < 2
    assert (energy[..., field.times < 1.5].sum(axis=2) < 1e-5 * energy.sum(axis=2)).all()


def test_displacements_do_not_drift_even_from_a_record_that_does(el_centro):
    tilted = Record(el_centro[0].acceleration + 0.002, el_centro[0].dt)
    assert tilted.displacement[-1] > 2
    field = simulate_field(POINTS, [tilted, None, el_centro[2]], wave_speed=500, seed=3)
    assert abs(field.displacement[..., -1]).max() < 1e-9
    assert max(abs(record.velocity[-1]) for point in field.records.values() for record in point) < 1e-10
    assert abs(field.displacement).max() < 2.5 * el_centro[0].pgd


def test_seeds_repeat_and_coincident_points_move_together():
    points = {"a": (0, 0, 0), "b": (90, 0, 0), "above b": (90, 0, 12)}
    first, again, other = (simulate_field(points, PULSE, wave_speed=math.inf, seed=s) for s in (1, 1, 2))
    assert first.names == tuple(points)
    np.testing.assert_array_equal(first.acceleration, again.acceleration)
    np.testing.assert_allclose(first.acceleration[1], first.acceleration[2], atol=1e-10)
    assert abs(first.acceleration[1] - other.acceleration[1]).max() > 0.05


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"wave_speed": 0}, "greater than zero"),
        ({"wave_speed": 1e-4}, "wave_speed is in m/s"),
        ({"coherency": "smart"}, "give a function"),
        ({"coherency": lambda d, f: 1 + d + 0 * f}, "no field has this coherency"),
        ({"coherency": lambda d, f: 0.5}, "1 at zero distance"),
        ({"points": [0, 100]}, r"points has shape \(2,\)"),
        ({"records": PULSE[:1]}, "1 of its three records"),
        ({"seed": -1}, "at least 0"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(ValueError, match=message):
        simulate_field(**{"points": POINTS, "records": PULSE, "wave_speed": 500, **options})
