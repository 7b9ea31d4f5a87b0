"""SymPy derivations, by topic: each result follows from its governing equation."""
