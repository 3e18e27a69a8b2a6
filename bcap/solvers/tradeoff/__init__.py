"""The plans between the most profit and the least port time."""

from bcap.solvers.tradeoff.search import tradeoff

__all__ = ["tradeoff"]
