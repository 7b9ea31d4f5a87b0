import math

import numpy as np
import pytest

from seislib.waves.plate import Plate, half_sine, plate_response
from seislib.waves.plate_series import series_distortion

PLATE = Plate(40, [7, 3], [100, 2000], [1, 1])
UNEVEN = Plate(12, [3, 2, 1], [100, 250, 150], [1000, 2500, 400])


def smooth(t):
    return half_sine(1.0, 0.2)(t) ** 4


@pytest.mark.parametrize("plate", [PLATE, UNEVEN])
def test_converges_to_the_series_at_second_order(plate):
    errors = []
    for spacing in (1.0, 0.5, 0.25):
        motion = plate_response(plate, smooth, 200, 0.35, spacing=spacing)
        exact = series_distortion(plate, smooth, 200, 0.0, motion.times)
        errors.append(np.abs(motion.distortion[0] - exact).max())
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(2, abs=0.15)
    assert errors[-1] < 2e-3


def test_a_uniform_plate_on_a_uniform_base_follows_d_alembert():
    plate, crossing = Plate(4, [10], [100], [1]), 0.1
    motion = plate_response(plate, smooth, math.inf, 0.45, spacing=0.125)
    t = motion.times
    exact = 2 * smooth(t - crossing) - 2 * smooth(t - 3 * crossing) - smooth(t)
    assert np.abs(motion.distortion - exact).max() < 4e-3
    assert series_distortion(plate, smooth, math.inf, 1.0, t) == pytest.approx(exact, abs=1e-6)


def test_an_interface_transmits_by_the_ratio_of_impedances():
    plate = Plate(1, [30, 90], [100, 200], [1, 3])
    motion = plate_response(plate, smooth, math.inf, 0.55, spacing=0.25, instants=[0.55])
    assert motion.snapshots[0, motion.y > 30].max() == pytest.approx(2 * 100 / (100 + 600), rel=2e-3)


def test_snapshots_fall_between_steps_and_keep_their_order():
    instants = [0.2, 0.0, 0.05013, 0.2]
    motion = plate_response(PLATE, smooth, 200, 0.2, spacing=1, instants=instants)
    for instant, field in zip(instants, motion.snapshots, strict=True):
        assert field[0] == pytest.approx(smooth(instant - motion.x / 200), abs=3e-5)
        assert field[7, 3] - field[0, 3] == pytest.approx(
            np.interp(instant, motion.times, motion.distortion[3])
        )


def test_the_limiting_step_is_stable():
    plate = Plate(6, [4], [100], [1])
    motion = plate_response(plate, half_sine(1, 0.02), 200, 40, spacing=1, dt=plate.stable_step(1))
    assert np.abs(motion.distortion).max() < 10


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"dt": 2e-4}, "unstable.*below 0.0001768"),
        ({"spacing": 2}, "does not divide 7 m"),
        ({"instants": [0.5]}, "instants"),
        ({"duration": 1e4}, "widen the spacing"),
        ({"speed": -200}, "speed"),
        ({"pulse": np.cos}, "zero until t = 0"),
    ],
)
def test_bad_settings_are_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        plate_response(PLATE, **({"pulse": smooth, "speed": 200, "duration": 0.1} | changes))


def test_bad_layers_are_refused():
    with pytest.raises(ValueError, match="density has 1 values for 2 layers"):
        Plate(40, [7, 3], [100, 2000], [1])
    with pytest.raises(ValueError, match="shear_velocity is 0"):
        Plate(40, [7, 3], [0, 2000], [1, 1])
