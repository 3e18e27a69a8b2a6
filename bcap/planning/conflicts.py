"""What the planner is told when new facts contradict a visit under way."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from bcap.model.plan import Visit
from bcap.model.rules import Fault
from bcap.model.timing import clock, hours
from bcap.model.vessel import Vessel
from bcap.planning.remedies import Remedy


@dataclass(frozen=True)
class Conflict:
    """What is wrong, what a replan does about it, and what the planner could do instead."""

    vessel: str
    cause: str
    action: str
    remedy: Remedy | None = None
    sailed: bool = False

    def __str__(self) -> str:
        offer = f" To keep the visit as it is, {self.remedy.text}." if self.remedy else ""
        return f"{self.cause} {self.action}{offer}"


def cause(vessel: Vessel, was: Visit, faults: Sequence[Fault], now: datetime) -> str:
    state = "is under way at" if was.departure > now else "was worked at"
    subject = f"{vessel.label} "

    def told(fault: Fault) -> str:
        if fault.rule == "eta":
            return f"its ETA is {clock(vessel.eta)}"
        alone = len(fault.vessels) == 1
        return f"it {fault.message.removeprefix(subject)}" if alone else fault.message

    texts = map(told, faults)
    return f"{subject}{state} {was.berth} (pilot {clock(was.pilot_start)}), but {'; '.join(texts)}."


def amendment(vessel: Vessel, was: Visit, real: Visit, visit: Visit, now: datetime) -> str:
    """`real` is how the visit would go if nobody acted, and `visit` how it is now planned."""
    same = {
        "berth": visit.berth == was.berth,
        "berthing time": visit.berthing == was.berthing,
        "cranes": bool(was.cranes) and set(visit.cranes) == set(was.cranes),
    }
    kept = [what for what, is_kept in same.items() if is_kept]
    parts = [f"keeps its {_listed(kept)}"] if kept else []
    if visit.berth != was.berth:
        parts.append(f"counts as lying at {visit.berth}")
    if visit.berthing != was.berthing:
        parts.append(f"counts as berthing on {clock(visit.berthing)}")
    if set(visit.cranes) != set(was.cranes):
        parts.append(f"is worked by {', '.join(visit.cranes) or 'its own gear'}")
    parts.append(f"leaves on {clock(visit.departure)}")
    text = f"It {', '.join(parts[:-1])}{', and' if len(parts) > 1 else ''} {parts[-1]}."
    if real.departure <= now:
        return text
    if vessel.eta > was.pilot_start:
        return f"{text} If it is still at anchor, set its ETA to now."
    if visit.departure < real.departure:
        return f"{text} Its berth is kept until {clock(real.departure)} in case it overruns."
    if len(visit.cranes) < len(was.cranes):
        return f"{text} The whole stay is timed with the smaller gang, so it may leave sooner."
    if visit.berthing > now > was.berthing:
        return f"{text} Its berth is kept meanwhile.{work_left(vessel, real, now)}"
    return text


def work_left(vessel: Vessel, real: Visit, now: datetime) -> str:
    stay = hours(real.berthing, real.departure)
    if vessel.handling_hours is not None or not 0 < hours(now, real.departure) < stay:
        return ""
    left = round(vessel.moves * hours(now, real.departure) / stay)
    return (
        f" The new stay counts all {vessel.moves:,} moves; about {left:,} are left, "
        "so enter those to shorten it."
    )


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
