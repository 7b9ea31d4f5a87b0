import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

from seislib.records import Record, load_record
from seislib.waves.dispersion import LayeredSite, phase_velocities
from seislib.waves.synthesis import TransverseMotion, transverse_motion

H, SLOW, FAST = 30.0, 200.0, 800.0
SITE = LayeredSite([H], np.sqrt(3) * np.array([SLOW, FAST]), [SLOW, FAST], [1700, 2200])


def love_closed_form(period, mode):
    def mismatch(c):
        inside, below = np.sqrt(1 / SLOW**2 - 1 / c**2), np.sqrt(1 / c**2 - 1 / FAST**2)
        reflection = np.arctan2(2200 * FAST**2 * below, 1700 * SLOW**2 * inside)
        return 2 * np.pi / period * H * inside - reflection - mode * np.pi

    return brentq(mismatch, SLOW, FAST) if mismatch(FAST) > 0 else 0.0


def test_love_modes_and_cut_offs_match_one_layer_over_a_half_space():
    periods = np.random.default_rng(0).permutation(np.geomspace(0.011, 3, 40).repeat(2))
    exact = [[love_closed_form(period, mode) for period in periods] for mode in range(6)]
    np.testing.assert_allclose(phase_velocities(SITE, periods, modes=6).filled(0), exact, rtol=1e-5)


def test_the_rayleigh_wave_runs_from_the_layers_speed_to_the_half_spaces():
    poisson_solid = np.sqrt(2 - 2 / np.sqrt(3))
    speeds = phase_velocities(SITE, [0.02, 1000], wave="rayleigh", modes=1)[0]
    assert list(speeds) == pytest.approx([poisson_solid * SLOW, poisson_solid * FAST], rel=5e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: LayeredSite([30, 0], [400, 1600], [200, 800], [1, 1]), "thickness is 0"),
        (lambda: LayeredSite([30, 9], [400, 1600], [200, 800], [1, 1]), "one more for the half-space"),
        (lambda: LayeredSite([30], [200, 800], [400, 1600], [1, 1]), "swapped"),
        (lambda: LayeredSite([30], [1600, 400], [800, 200], [1, 1]), "from the surface down"),
        (lambda: phase_velocities(SITE, [0.001, 1]), "too close"),
        (lambda: phase_velocities(SITE, 1, wave="Love"), "Did you mean 'love'"),
        (lambda: transverse_motion(SITE, Record([0, 1, 0], 0.01), 100, band=(2, 1)), "shortest, longest"),
        (lambda: transverse_motion(SITE, Record([0, 1, 0], 0.01), 100, incidence=120), "up to 90"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_torsion_is_the_slope_of_the_displacement_along_the_path():
    source = load_record("el-centro-180")
    near, here, far = (transverse_motion(SITE, source, 500 + dx, band=(0.2, 3)) for dx in (-0.1, 0, 0.1))
    slope = cumulative_trapezoid((far.velocity - near.velocity) / 0.2, here.times, initial=0)
    assert np.abs(slope - slope.mean() - here.torsion).max() < 0.01 * np.abs(here.torsion).max()
    assert here.band(0.2, 0.3).equivalent_velocity < here.band(1, 3).equivalent_velocity
    assert here.correlation < 0.99


def test_a_wave_packet_arrives_at_the_group_velocity():
    t, period, distance = np.arange(0, 20, 0.01), 0.4, 3000
    packet = Record(np.exp(-(((t - 10) / 3) ** 2)) * np.sin(2 * np.pi * t / period), 0.01)
    motion = transverse_motion(SITE, packet, distance, modes=1, band=(0.1, 3))
    f = np.array([0.999, 1.001]) / period
    delay = distance * np.diff(f / [love_closed_form(1 / each, 0) for each in f]) / np.diff(f)
    late = motion.times > 20  # the SH wave has passed
    arrival = np.average(motion.times[late], weights=motion.velocity[late] ** 2)
    assert arrival == pytest.approx(10 + delay[0], abs=0.1)


def test_each_band_gives_back_its_own_speed():
    t = np.arange(1000) * 0.01
    slow, fast = np.sin(2 * np.pi * 5 * t), np.cos(2 * np.pi * t)
    motion = TransverseMotion(t, slow + fast, -slow / 300 - fast / 900)
    assert motion.band(0.1, 0.5).equivalent_velocity == pytest.approx(300)
    assert motion.band(0.5, 2).equivalent_velocity == pytest.approx(900)
    assert motion.band(0.5, 2).correlation == pytest.approx(1)
    with pytest.raises(ValueError, match="no periods from 3 to 4"):
        motion.band(3, 4)
