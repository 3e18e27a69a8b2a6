"""Whether a plan still belongs to the scenario as it now stands."""

from bcap.charts.words import count
from bcap.model.scenario import Scenario


def changes(old: Scenario, new: Scenario) -> list[str]:
    """What differs, in words. A scenario's name and the order of its calls are no part of it."""
    if old is new:
        return []
    before, after = old.vessels_by_id(), new.vessels_by_id()
    calls = {
        "added": len(after.keys() - before.keys()),
        "removed": len(before.keys() - after.keys()),
        "edited": sum(before[name] != after[name] for name in before.keys() & after.keys()),
    }
    differs = {
        "the terminal": old.terminal != new.terminal,
        "the planning period": (old.start, old.end, old.step) != (new.start, new.end, new.step),
        "the tariff": (old.tariff, old.time_value) != (new.tariff, new.time_value),
    }
    return [
        *(f"{count(number, 'vessel')} {what}" for what, number in calls.items() if number),
        *(what for what, different in differs.items() if different),
    ]
