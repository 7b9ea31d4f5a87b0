import numpy as np
import pytest
import sympy as sp

from seislib.derivations import multisupport as tied
from seislib.records import Record
from seislib.structures import Structure, Supports, multi_support_history, support_participation
from seislib.waves.field import MotionField

M, K, C = 2.0, 80.0, 120.0
NUMBERS = {tied.m: M, tied.k: K, tied.c: C}


@pytest.fixture(scope="module")
def pair():
    feet = Supports(("1", "2"), [[0, 0, 0], [9, 0, 0]], -K * np.eye(2), directions=("x",))
    return Structure([M, M], [[K + C, -C], [-C, K + C]], [1, 1], responses={"tie": [-C, C]}, supports=feet)


def test_modes_and_participation_are_the_library_s(pair):
    modes, (squares, shapes) = pair.modes(), tied.modes()
    np.testing.assert_allclose(modes.circular_frequencies**2, np.array(squares.subs(NUMBERS).T, float)[0])
    for n in range(2):  # φΓ does not depend on how a shape is scaled
        derived = (shapes[:, n] * tied.participation()[n, :]).subs(NUMBERS)
        ours = np.outer(modes.shapes[:, n], support_participation(modes)[n, :, 0])
        np.testing.assert_allclose(ours, np.array(derived, float))


def test_the_dropped_load_is_damping_of_the_transport_motion_and_is_not_always_zero():
    model = tied.model()
    wanted = -(model.B * tied.influence() + model.B_s) * tied.X.diff(tied.t)
    assert sp.simplify(tied.dropped_load() - wanted).is_zero_matrix
    assert tied.dropped_load().subs(tied.b_c, 0)[0] != 0


def test_both_parts_of_the_tie_force_are_those_of_a_slowly_started_sine(pair):
    t, omega = sp.Symbol("t"), 5.0
    times = np.arange(0, 40, 0.002)
    ramped = sp.sin(omega * t) * sp.sin(sp.pi * t / 40) ** 4
    ground = Record(sp.lambdify(t, ramped.diff(t, 2))(times), 0.002)
    field = MotionField([[Record([0, 0], 0.002), None, None], [ground, None, None]])
    history = multi_support_history(pair, field, damping=0, substeps=1)
    static, dynamic = (float(part.subs(NUMBERS | {tied.omega: omega})) for part in tied.tie_force())
    assert history.pseudo_static.peaks["tie"] == pytest.approx(static, rel=3e-3)
    assert history.dynamic.peaks["tie"] == pytest.approx(dynamic, rel=3e-3)
    assert history.peaks["tie"] == pytest.approx(static + dynamic, rel=3e-3)


def test_critical_direction_and_field_ratios_by_hand():
    w = sp.Matrix(sp.symbols("w1:4", real=True))
    best, greatest = (part.subs(dict(zip(w, (2, -3, 6), strict=True))) for part in tied.critical_direction(w))
    assert (list(7 * best), greatest) == ([2, -3, 6], 7)
    ratios = tied.field_ratios(sp.Matrix([2, 6]), sp.Matrix([[1, 2, 2], [2, -1, 2]]) / 3)
    assert list(ratios.diagonal()) == [1, 1, 1, 6, -sp.Rational(3, 2), 3]
