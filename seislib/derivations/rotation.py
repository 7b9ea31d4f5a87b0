"""Two components of ground motion in turned axes: Cantone and Gavarini, Eqs. 3 to 14."""

from functools import cache

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from seislib.checks import Array

alpha, beta, gx, gy, x, y, t = sp.symbols("alpha beta g_x g_y x y t", real=True)
a1, a2 = sp.symbols(r"\ddot{S}_1 \ddot{S}_2", real=True)
omega, zeta, peak1, peak2 = sp.symbols("omega zeta S_1 S_2", positive=True)


@cache
def modal_load() -> sp.Expr:
    """Return Eq. 6: the right-hand side of Eq. 3, with the accelerations of Eq. 5."""
    along_x, along_y = sp.rot_ccw_axis3(alpha)[:2, :2] * sp.Matrix([a1, a2])
    return sp.collect(sp.expand(-gx * along_x - gy * along_y), [a1, a2])


@cache
def intensity_and_direction() -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """Return g (Eq. 7), cos β and sin β (Eq. 8), as the length and direction of Eq. 6's coefficients."""
    first, second = -modal_load().coeff(a1), -modal_load().coeff(a2)
    g = sp.sqrt(sp.simplify(first**2 + second**2))
    return g, first / g, second / g


def rotation_residuals() -> list[sp.Expr]:
    """Return the differences between what is derived here and Eqs. 6, 7, 8 and 9 as printed."""
    g, cosine, sine = intensity_and_direction()
    printed = (
        -(gx * sp.cos(alpha) + gy * sp.sin(alpha)) * a1 - (-gx * sp.sin(alpha) + gy * sp.cos(alpha)) * a2
    )
    return [
        modal_load() - printed,
        g - sp.sqrt(gx**2 + gy**2),
        cosine**2 + sine**2 - 1,
        modal_load() + g * (cosine * a1 + sine * a2),
    ]


def evaluate_direction(along_x: ArrayLike, along_y: ArrayLike, degrees: ArrayLike) -> Array:
    """Evaluate g, cos β and sin β from their symbolic forms."""
    values = sp.lambdify((gx, gy, alpha), intensity_and_direction())(along_x, along_y, np.radians(degrees))
    return np.array(np.broadcast_arrays(*values))


def superposition_residual() -> sp.Expr:
    """Return what Eq. 11 leaves of Eq. 9 (with g = 1), given that its two parts solve Eqs. 10a and 10b."""
    first, second = sp.Function("u_1")(t), sp.Function("u_2")(t)
    solved = {
        u.diff(t, 2): -a - 2 * zeta * omega * u.diff(t) - omega**2 * u for u, a in ((first, a1), (second, a2))
    }
    mixed = sp.cos(beta) * first + sp.sin(beta) * second
    left = mixed.diff(t, 2) + 2 * zeta * omega * mixed.diff(t) + omega**2 * mixed
    return sp.expand(left.subs(solved) + sp.cos(beta) * a1 + sp.sin(beta) * a2)


@cache
def projection() -> sp.Expr:
    """Return OP, where P is the point of the β axis that is nearest to the mass at (x, y)."""
    reach = sp.Symbol("r", real=True)
    distance_squared = (x - reach * sp.cos(beta)) ** 2 + (y - reach * sp.sin(beta)) ** 2
    return sp.solve(sp.trigsimp(sp.expand(distance_squared.diff(reach))), reach)[0]


def evaluate_projection(along_x: float, along_y: float, degrees: float) -> float:
    """Evaluate OP from its symbolic form."""
    return float(projection().subs({x: along_x, y: along_y, beta: np.radians(degrees)}))


def projection_residual() -> sp.Expr:
    """Return the difference between `projection` and Eq. 13."""
    return projection() - (x * sp.cos(beta) + y * sp.sin(beta))


def estimate_residuals() -> list[sp.Expr]:
    """Return the residuals of three facts about Eq. 14.

    It gives S₁ at 0° and S₂ at 90°. The true peak is at most S₁|cos β| + S₂|sin β|, whose square falls short
    of twice the estimate's by a perfect square.
    """
    first, second = peak1 * sp.Abs(sp.cos(beta)), peak2 * sp.Abs(sp.sin(beta))
    estimate = sp.sqrt((sp.cos(beta) * peak1) ** 2 + (sp.sin(beta) * peak2) ** 2)
    return [
        estimate.subs(beta, 0) - peak1,
        estimate.subs(beta, sp.pi / 2) - peak2,
        sp.expand(2 * estimate**2 - (first + second) ** 2 - (first - second) ** 2),
    ]
