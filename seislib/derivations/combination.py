"""The correlation of modes, and CQC3. Equation numbers are Wilson's."""

from functools import cache

import sympy as sp

from seislib.derivations.modal import symmetric

r, zeta, zeta_n, zeta_m, a = sp.symbols("r zeta zeta_n zeta_m a", positive=True)
theta, alpha = sp.symbols("theta alpha", real=True)
F0, F90, Fz, major, minor = sp.symbols("F_0 F_90 F_z lambda_1 lambda_2", positive=True)
F0_90 = sp.Symbol("F_{0-90}", real=True)


def covariance(first: tuple[sp.Expr, sp.Expr], second: tuple[sp.Expr, sp.Expr]) -> sp.Expr:
    """Return E[y₁y₂] of two oscillators, each given as (ω, ζ), under one white noise of unit intensity.

    With the state z = (y, ẏ), each obeys ż = Az + b·noise. In the steady state the rate of change of
    P = E[z₁z₂ᵀ] is zero: A₁P + PA₂ᵀ + bbᵀ = 0.
    """
    one, other = (sp.Matrix([[0, 1], [-(w**2), -2 * z * w]]) for w, z in (first, second))
    moments, load = sp.Matrix(2, 2, sp.symbols("P1:5")), sp.Matrix([0, 1])
    (solution,) = sp.linsolve(list(one * moments + moments * other.T + load * load.T), list(moments))
    return sp.factor(solution[0])


@cache
def correlation() -> sp.Expr:
    """Return ρ for the frequency ratio r = ω_n/ω_m and any two damping ratios."""
    n, m = (r, zeta_n), (sp.Integer(1), zeta_m)
    return covariance(n, m) / sp.sqrt(covariance(n, n) * covariance(m, m))


def equal_damping_correlation() -> sp.Expr:
    """Return ρ for one damping ratio ζ: Eq. 15.10."""
    return sp.factor(correlation().subs({zeta_n: zeta, zeta_m: zeta}))


@cache
def cqc3_square() -> sp.Expr:
    """Return F² (Eq. 15.12) under S₁ at θ, a·S₁ across it, and a vertical spectrum, all uncorrelated.

    Each modal value turns with the input like a vector. Its CQC is then written in the sums of Eqs. 15.13
    to 15.15, whose coefficients are solved for with three general modes.
    """
    rho, f0, f90 = symmetric("rho", 3), sp.Matrix(sp.symbols("f1:4")), sp.Matrix(sp.symbols("g1:4"))
    cos, sin = sp.symbols("c s")
    turned = sum(f.dot(rho * f) for f in (cos * f0 + sin * f90, a * (cos * f90 - sin * f0)))
    weights = sp.Matrix(sp.symbols("w1:4"))
    sums = sp.Matrix([f0.dot(rho * f0), f90.dot(rho * f90), f0.dot(rho * f90)])
    identity = sp.Poly(turned - weights.dot(sums), *rho.free_symbols, *f0, *f90)
    (solution,) = sp.linsolve(identity.coeffs(), list(weights))
    square = sp.Matrix(solution).applyfunc(sp.factor).dot([F0**2, F90**2, F0_90]) + Fz**2
    return square.subs({cos: sp.cos(theta), sin: sp.sin(theta)})


@cache
def critical_tangent() -> sp.Expr:
    """Return tan 2θ where F² is stationary: Eq. 15.18."""
    cos, sin = sp.symbols("c s")
    doubled = {sp.sin(theta) * sp.cos(theta): sin / 2, sp.sin(theta) ** 2: (1 - cos) / 2}
    rate = sp.expand(cqc3_square().diff(theta)).subs(sp.cos(theta) ** 2, (1 + cos) / 2).subs(doubled)
    return sp.factor(sp.solve(rate, sin)[0] / cos)


def shortfall(square: sp.Expr) -> sp.Expr:
    """Return λ₁ + a²λ₂ + F_z² less `square`.

    λ₁ ≥ λ₂ are the eigenvalues of [[F₀², F₀₋₉₀], [F₀₋₉₀, F₉₀²]], and α is the direction of the first's
    eigenvector. For Eq. 15.12 the result is (1 − a²)(λ₁ − λ₂) sin²(θ − α), so that sum is its maximum.
    """
    turn = sp.rot_ccw_axis3(alpha)[:2, :2]
    form = turn * sp.diag(major, minor) * turn.T
    principal = square.subs({F0**2: form[0, 0], F90**2: form[1, 1], F0_90: form[0, 1]})
    return major + a**2 * minor + Fz**2 - principal


def vanishing(trigonometric: sp.Expr) -> sp.Expr:
    """Expand a polynomial in sines and cosines so that, if it is identically zero, it is seen to be."""
    return sp.expand(trigonometric.rewrite(sp.exp))
