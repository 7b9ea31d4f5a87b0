"""The exact single-degree oscillator under piecewise-linear input: the only integrator in the project.

Inside this package time is the phase τ = ωt and the state is y = ω²u with its derivative y′ = ωu̇. The
equation of motion is then y″ + 2ζy′ + y = p, with p = −a, and the period enters only through the phase
θ = ω·dt that one step spans.
"""

from seislib.oscillator.history import ResponseHistory, response_history

__all__ = ["ResponseHistory", "response_history"]
