"""The equation of motion under six components, and the worst direction. Equation numbers are Çakıroğlu's.

A function named for a `residual` returns what is zero if, and only if, the result holds.
"""

from functools import cache
from itertools import combinations

import sympy as sp

from seislib.derivations.modal import symmetric, t

theta = sp.Symbol("theta", real=True)
position = sp.Matrix(sp.symbols("x y z", real=True))
COMPONENTS = ("x", "y", "z", "xx", "yy", "zz")


@cache
def rigid_body_vectors() -> sp.Matrix:
    """Return a point's displacement [xyz, component] under each unit motion of the foundation.

    It is the linear part of a finite rigid motion: three turns about the origin and a shift.
    """
    motion = sp.symbols("u1:7")
    turn = sp.rot_ccw_axis1(motion[3]) * sp.rot_ccw_axis2(motion[4]) * sp.rot_ccw_axis3(motion[5])
    return (turn * position + sp.Matrix(motion[:3])).jacobian(motion).subs(dict.fromkeys(motion, 0))


def motion_residual(sign: int) -> sp.Matrix:
    """Put d = δ + `sign`·ΣUᵢuᵢ (Eq. 1) into Eq. 2 and subtract Eq. 3, for one node and any S, C and M."""
    S, C, M = (symmetric(name, 3) for name in "SCM")
    relative = sp.Matrix([sp.Function(f"delta_{axis}")(t) for axis in "xyz"])
    carried = rigid_body_vectors() * sp.Matrix([sp.Function(f"u_{i}")(t) for i in COMPONENTS])
    resisting = S * relative + C * relative.diff(t)
    equilibrium = resisting + M * (relative + sign * carried).diff(t, 2)
    return sp.expand(equilibrium - (resisting + M * relative.diff(t, 2) + M * carried.diff(t, 2)))


def effects(count: int) -> sp.Matrix:
    """Return the symbols Fᵢ of the first `count` components."""
    return sp.Matrix([sp.Symbol(f"F_{i}", real=True) for i in COMPONENTS[:count]])


def lagrange_residual(count: int) -> sp.Expr:
    """Show that |F|²|a|² − (F·a)² is a sum of squares, Σ(Fᵢaⱼ − Fⱼaᵢ)², which vanish when a is along F."""
    F, a = effects(count), sp.Matrix(sp.symbols(f"a:{count}", real=True))
    squares = sum((F[i] * a[j] - F[j] * a[i]) ** 2 for i, j in combinations(range(count), 2))
    return sp.expand(F.dot(F) * a.dot(a) - F.dot(a) ** 2 - squares)


def worst_value(count: int) -> sp.Expr:
    """Return F·a for the unit vector a along F: Eq. 8, or Eq. 16 with a = 1."""
    F = effects(count)
    return sp.factor(F.dot(F / sp.sqrt(F.dot(F))))


def bound_gap(count: int) -> sp.Expr:
    """Return Eq. 19 squared less Eq. 8 squared, where each Fᵢ(t) is its peak Pᵢ times some cos φᵢ(t)."""
    peaks = [sp.Symbol(f"P_{i}", positive=True) for i in COMPONENTS[:count]]
    phases = [sp.Symbol(f"varphi_{i}", real=True) for i in COMPONENTS[:count]]
    now = {F: P * sp.cos(phi) for F, P, phi in zip(effects(count), peaks, phases, strict=True)}
    gap = sum(P**2 for P in peaks) - (worst_value(count) ** 2).subs(now)
    return sp.expand(gap.subs({sp.cos(phi) ** 2: 1 - sp.sin(phi) ** 2 for phi in phases}))


def turned_pair() -> sp.Expr:
    """Return the response to a pair turned by θ, from F_x1, F_x2, F_y1, F_y2: record 1 or 2 along x or y."""
    along = sp.Matrix(2, 2, sp.symbols("F_x1 F_x2 F_y1 F_y2", real=True))
    # Entry (i, k) of the rotation is the share of record k that acts along axis i.
    response = sum(sp.rot_ccw_axis3(theta)[:2, :2].multiply_elementwise(along))
    return sp.collect(response, [sp.cos(theta), sp.sin(theta)])
