"""Waves in the ground and in a plate, and ground motion that varies in space."""
