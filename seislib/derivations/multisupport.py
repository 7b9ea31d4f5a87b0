"""Support motions that differ (Poznyak et al.), derived on the smallest model that has them.

Two masses m stand on columns of stiffness k, each on its own support, and a tie of stiffness c joins them.
Dashpots b_k act beside the columns, and b_c beside the tie. All motion is along one line.
"""

from dataclasses import dataclass
from functools import cache

import sympy as sp

t = sp.Symbol("t", real=True)
m, k, c, b_k, b_c = sp.symbols("m k c b_k b_c", positive=True)
omega = sp.Symbol("omega", positive=True)


def _functions(name: str) -> sp.Matrix:
    return sp.Matrix([sp.Function(f"{name}_{i}")(t) for i in (1, 2)])


X, q, u = _functions("X"), _functions("q"), _functions("u")
"""The supports' displacements, the relative displacements, and the normal coordinates."""


@dataclass(frozen=True)
class Model:
    """The matrices of Eq. 5."""

    M: sp.Matrix
    B: sp.Matrix
    K: sp.Matrix
    B_s: sp.Matrix
    K_s: sp.Matrix

    def imbalance(self, absolute: sp.Matrix) -> sp.Matrix:
        """Return the left side of Eq. 5 less its right side, for these absolute displacements."""
        motion = self.M * absolute.diff(t, 2) + self.B * absolute.diff(t) + self.K * absolute
        return motion + self.K_s * X + self.B_s * X.diff(t)


@cache
def model() -> Model:
    """Return the matrices, as second derivatives of the strain energy and of the dissipation function."""
    masses, supports = sp.symbols("y1:3"), sp.symbols("x1:3")

    def hessian(column: sp.Symbol, tie: sp.Symbol) -> sp.Matrix:
        columns = sum(column * (y - x) ** 2 for y, x in zip(masses, supports, strict=True))
        return sp.hessian((columns + tie * (masses[1] - masses[0]) ** 2) / 2, masses + supports)

    springs, dashpots = hessian(k, c), hessian(b_k, b_c)
    return Model(m * sp.eye(2), dashpots[:2, :2], springs[:2, :2], dashpots[:2, 2:], springs[:2, 2:])


@cache
def influence() -> sp.Matrix:
    """Return R, such that the transport motion R·X is in static equilibrium with the supports (Eq. 6)."""
    return model().K.LUsolve(-model().K_s).applyfunc(sp.factor)


@cache
def relative_load() -> sp.Matrix:
    """Return what Eq. 5 leaves as the load on M q̈ + B q̇ + K q once q_abs = q + R·X (Eqs. 4 and 7)."""
    own = model().M * q.diff(t, 2) + model().B * q.diff(t) + model().K * q
    return sp.expand(own - model().imbalance(q + influence() * X)).applyfunc(sp.factor)


@cache
def transport_inertia() -> sp.Matrix:
    """Return M_s: the factor of −Ẍ in the load (Eq. 8)."""
    return -relative_load().jacobian(X.diff(t, 2)).applyfunc(sp.factor)


def dropped_load() -> sp.Matrix:
    """Return the rest of the load, which Eq. 8 neglects."""
    return (relative_load() + transport_inertia() * X.diff(t, 2)).applyfunc(sp.factor)


@cache
def modes() -> tuple[sp.Matrix, sp.Matrix]:
    """Return Ω² as a column, and V with the modes as its columns: sway, then stretch."""
    found = sorted((model().M.inv() * model().K).eigenvects(), key=lambda mode: mode[0].has(c))
    return sp.Matrix([mode[0] for mode in found]), sp.Matrix.hstack(*(mode[2][0] for mode in found))


@cache
def modal_equations() -> sp.Matrix:
    """Return each undamped Eq. 9 as an expression that is zero, by putting q = V u into Eq. 8."""
    shapes = modes()[1]
    imbalance = model().imbalance(shapes * u + influence() * X).subs({b_k: 0, b_c: 0})
    return sp.expand((shapes.T * model().M * shapes).inv() * shapes.T * imbalance).applyfunc(sp.factor)


def participation() -> sp.Matrix:
    """Return Γ [mode, support], for which the modal force is Q = −Γ Ẍ."""
    return modal_equations().jacobian(X.diff(t, 2)).applyfunc(sp.factor)


def modal_loads(amplified: sp.Matrix) -> sp.Matrix:
    """Return K φ_k u_k as columns, with u_k the static solution of Eq. 9 for Ẍ = amplified[k, :] = β I v."""
    loads = []
    for mode, equation in enumerate(modal_equations()):
        steady = dict(zip(X.diff(t, 2), amplified[mode, :], strict=True)) | {u[mode].diff(t, 2): 0}
        (peak,) = sp.solve(equation.xreplace(steady), u[mode], simplify=False, check=False)
        loads.append(model().K * modes()[1][:, mode] * peak)
    return sp.Matrix.hstack(*loads).applyfunc(sp.factor)


def tie_force() -> tuple[sp.Expr, sp.Expr]:
    """Return the pseudo-static and dynamic tie force, undamped, when X₂ − X₁ = sin ωt goes on for ever."""
    ground, stretch = sp.Matrix([0, 1]), sp.Matrix([[-c, c]])
    absolute = (model().K - omega**2 * model().M).LUsolve(-model().K_s * ground)
    transport = influence() * ground
    return sp.factor((stretch * transport)[0]), sp.factor((stretch * (absolute - transport))[0])


def critical_direction(w: sp.Matrix) -> tuple[sp.Matrix, sp.Expr]:
    """Return the unit vector v that maximises w·v, and that maximum, by a Lagrange multiplier."""
    v, multiplier = sp.Matrix(sp.symbols("v1:4", real=True)), sp.Symbol("lambda", positive=True)
    # At a maximum the Lagrangian curves downwards, so the multiplier is the positive root.
    lagrangian = sp.Matrix([w.dot(v) - multiplier * (v.dot(v) - 1) / 2])
    stationary = v.subs(sp.solve(lagrangian.jacobian(v), list(v)))
    (square,) = sp.solve(stationary.dot(stationary) - 1, multiplier**2)
    best = stationary.subs(multiplier, sp.sqrt(square))
    return best, sp.simplify(w.dot(best))


def field_ratios(intensities: sp.Matrix, directions: sp.Matrix) -> sp.Matrix:
    """Return the diagonal T that takes the anchor's I·v to each point's, for `directions` [point, axis]."""
    peaks = sp.diag(*intensities) * directions
    return sp.diag(*(peaks[i, j] / peaks[0, j] for i in range(peaks.rows) for j in range(peaks.cols)))
