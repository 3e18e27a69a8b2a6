"""Proof of how good a complete schedule is, from a time-indexed model."""

from bcap.solvers.proof.search import tighten

__all__ = ["tighten"]
