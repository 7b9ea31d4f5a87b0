"""From the equation of motion to modal peaks. Equation numbers are Wilson's.

A function named for a `residual` returns what is zero if, and only if, the result holds.
"""

from functools import cache

import sympy as sp

t, omega, zeta, slope, mass, S = sp.symbols("t omega zeta s m S", positive=True)
p = sp.Symbol("p", real=True)
y, ground = sp.Function("y")(t), sp.Function("x_g")(t)


def symmetric(name: str, size: int) -> sp.Matrix:
    """Return a symmetric matrix whose entries are otherwise free."""
    return sp.Matrix(size, size, lambda i, j: sp.Symbol(f"{name}_{min(i, j) + 1}{max(i, j) + 1}", real=True))


def oscillator(response: sp.Expr, factor: sp.Expr = p, frequency: sp.Expr = omega) -> sp.Expr:
    """Return the left side of Eq. 15.2 less its right side."""
    left = response.diff(t, 2) + 2 * zeta * frequency * response.diff(t) + frequency**2 * response
    return left - factor * ground.diff(t, 2)


def orthogonality_residual() -> sp.Expr:
    """Show that (ω₂² − ω₁²) φ₂ᵀMφ₁ is a sum of terms in (K − ω²M)φ, and so zero for two modes."""
    M, K, (w1, w2) = symmetric("M", 3), symmetric("K", 3), sp.symbols("omega1:3")
    first, second = sp.Matrix(sp.symbols("a1:4")), sp.Matrix(sp.symbols("b1:4"))
    imbalances = second.dot((K - w1**2 * M) * first) - first.dot((K - w2**2 * M) * second)
    return sp.expand(imbalances - (w2**2 - w1**2) * second.dot(M * first))


@cache
def uncoupling_residual() -> sp.Matrix:
    """Put u = Φy into Mü + Cu̇ + Ku = −M r ẍ_g, multiply by Φᵀ, and subtract Eq. 15.2 with p = −φᵀM r.

    The structure is any one with two orthonormal modes and classical damping.
    """
    shapes, influence = sp.Matrix(2, 2, sp.symbols("phi1:5")), sp.Matrix(sp.symbols("r1:3"))
    frequencies, inverse = sp.diag(*sp.symbols("omega1:3")), shapes.inv()
    M, C, K = (inverse.T * modal * inverse for modal in (sp.eye(2), 2 * zeta * frequencies, frequencies**2))
    coordinates = sp.Matrix([sp.Function(f"y_{n}")(t) for n in (1, 2)])
    u = shapes * coordinates
    motion = M * u.diff(t, 2) + C * u.diff(t) + K * u + M * influence * ground.diff(t, 2)
    factors = -shapes.T * M * influence
    modal = sp.Matrix([oscillator(coordinates[n], factors[n], frequencies[n, n]) for n in range(2)])
    return (shapes.T * motion - modal).applyfunc(sp.cancel)


def total_acceleration() -> sp.Expr:
    """Return ÿ + ẍ_g (Eq. 15.3), with ÿ taken from Eq. 15.2 for p = −1. This is Eq. 15.4."""
    (relative,) = sp.solve(oscillator(y, sp.Integer(-1)), y.diff(t, 2))
    return sp.expand(relative + ground.diff(t, 2))


def modal_peak() -> sp.Expr:
    """Return a mode's signed peak for any factor p, given the peak S/ω² of the oscillator with p = −1."""
    scale = sp.Symbol("c")
    unit = sp.solve(oscillator(y, sp.Integer(-1)), y.diff(t, 2))[0]
    (factor,) = sp.solve(sp.expand(oscillator(scale * y).subs(y.diff(t, 2), unit)), scale)
    return factor * S / omega**2


def single_mass_displacement(peak: sp.Expr) -> sp.Expr:
    """Return Eq. 15.7 for one mass m, whose mode is φ = 1/√m. By definition it should be S/ω²."""
    shape = 1 / sp.sqrt(mass)
    return shape * peak.subs(p, -shape * mass)


@cache
def ramp_lag() -> tuple[sp.Expr, list[sp.Expr]]:
    """Return ω²y + ẍ_g under the ramp ẍ_g = s·t from rest, for ζ < 1, and the residuals that prove it.

    It is s/ω times a bounded function. A record that starts from zero is a sum of delayed ramps, so ω²y
    tends to −ẍ_g as ω grows, whatever the damping: Eq. 15.8.
    """
    a, b, c, d = sp.symbols("a:d")
    damped = omega * sp.sqrt(1 - zeta**2)
    forced = a + b * t
    trial = forced + sp.exp(-zeta * omega * t) * (c * sp.cos(damped * t) + d * sp.sin(damped * t))

    def imbalance(response: sp.Expr) -> sp.Expr:
        return sp.expand(oscillator(response, sp.Integer(0)) + slope * t)

    at_rest = [trial.subs(t, 0), trial.diff(t).subs(t, 0)]
    solution = trial.subs(sp.solve([*sp.Poly(imbalance(forced), t).coeffs(), *at_rest], [a, b, c, d]))
    lag = (
        slope
        / omega
        * sp.collect(sp.expand((omega**2 * solution + slope * t) * omega / slope), sp.exp(-zeta * omega * t))
    )
    # With the phase ωt held, the lag is proportional to 1/ω.
    return lag, [imbalance(solution), (omega * lag.subs(t, sp.Symbol("tau") / omega)).diff(omega)]


def in_phase(lag: sp.Expr) -> sp.Expr:
    """Return the bounded factor of `ramp_lag`, for display, with τ = ωt and q = √(1 − ζ²)."""
    tau, q = sp.symbols("tau q", positive=True)
    bracket = sp.expand((lag * omega / slope).subs(sp.sqrt(1 - zeta**2), q).subs(t, tau / omega))
    free = sp.collect(sp.expand((bracket - 2 * zeta) * sp.exp(zeta * tau)), sp.sin(q * tau), sp.factor)
    return 2 * zeta + sp.exp(-zeta * tau) * free
