"""The five-point difference scheme for the wave equation: its accuracy and its stability."""

from collections.abc import Callable

import sympy as sp

x, y, t = sp.symbols("x y t", real=True)
h, dt, beta, courant = sp.symbols("h Delta_t beta C", positive=True)


def wave_equation(field: sp.Expr) -> sp.Expr:
    """Return what is left of the wave equation (Trifunac and Gicev, Eq. 29) by a displacement field."""
    return field.diff(t, 2) / beta**2 - field.diff(x, 2) - field.diff(y, 2)


def scheme(node: Callable[[int, int, int], sp.Expr]) -> sp.Expr:
    """Return the same by central differences; `node(i, j, n)` is the value i, j and n steps on in x, y, t."""
    centre = node(0, 0, 0)
    in_time = (node(0, 0, 1) - 2 * centre + node(0, 0, -1)) / (beta * dt) ** 2
    return in_time - (node(1, 0, 0) + node(-1, 0, 0) + node(0, 1, 0) + node(0, -1, 0) - 4 * centre) / h**2


def truncation_error() -> tuple[sp.Expr, sp.Expr]:
    """Return a wave exp(px + qy + rt), and the scheme's error on it to h³, where β·Δt = C·h."""
    p, q, r = sp.symbols("p q r")
    wave = sp.exp(p * x + q * y + r * t)

    def node(i: int, j: int, n: int) -> sp.Expr:
        return wave * sum((i * p * h + j * q * h + n * r * dt) ** k / sp.factorial(k) for k in range(6))

    return wave, sp.expand((scheme(node) - wave_equation(wave)).subs(dt, courant * h / beta))


def stability_limit() -> sp.Expr:
    """Return the step beyond which the worst pattern, a chequerboard, grows from step to step."""
    growth = sp.Symbol("g")
    equation = sp.Poly(
        sp.expand(growth * scheme(lambda i, j, n: sp.S.NegativeOne ** (i + j) * growth**n)), growth
    )
    # The two roots multiply to 1, so both lie on the unit circle until they meet and turn real.
    (limit,) = sp.solve(sp.discriminant(equation), dt)
    return limit
