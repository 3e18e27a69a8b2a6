"""Scenarios, plans and preferences, kept in SQLite in the user's data folder."""

from bcap.store.database import StoreError
from bcap.store.entries import Conflict, PlanEntry, SavedPlan, SavedScenario, ScenarioEntry
from bcap.store.store import Store

__all__ = [
    "Conflict",
    "PlanEntry",
    "SavedPlan",
    "SavedScenario",
    "ScenarioEntry",
    "Store",
    "StoreError",
]
