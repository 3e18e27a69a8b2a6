"""Questions that take many plans to answer: trade-offs, promises, sweeps and stress tests."""
