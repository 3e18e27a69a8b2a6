"""Scenarios, plans, the rules and the money. Imports nothing else of bcap."""
