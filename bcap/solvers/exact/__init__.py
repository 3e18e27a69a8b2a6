"""The `exact` solver: every rule as a CP-SAT model."""
