"""Spectra: ordinary, spatial, column and design."""
