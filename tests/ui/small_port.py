"""A small synthetic port, and a plan for it that is laid out by hand."""

from datetime import datetime, timedelta

from bcap.model.defaults import DEFAULT_TARIFF
from bcap.model.money import totals
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import visit_at

START = datetime(2027, 1, 4)


def at(hour):
    return START + timedelta(hours=hour)


def _call(vessel_id, name, eta, **more):
    size = {"length_m": 180, "draft_m": 10, "net_tonnage": 10_000, "moves": 600}
    cranes = {"min_cranes": 1, "max_cranes": 2}
    return {"id": vessel_id, "name": name, "eta": at(eta), **size, **cranes, **more}


def _berth(name, position, **more):
    size = {"length_m": 200, "depth_m": 14, "pilotage_hours": 1}
    return {"name": name, "position_m": position, **size, **more}


def small_port(names=("Tern", "Gannet", "Skua")):
    """600 moves at 30 an hour take 20 h with one crane and 10 h with two."""
    closed = [{"from": at(40), "to": at(44)}]
    terminal = {
        "berths": [_berth("B1", 0), _berth("B2", 200, closed=closed), _berth("B3", 400)],
        "cranes": [
            {"name": "QC01", "berths": ["B1", "B2"]},
            {"name": "QC02"},
            {"name": "QC03", "berths": ["B2"], "closed": closed},
        ],
        "crane_rate": 30,
        "interference": 1,
    }
    vessels = [
        _call("V1", names[0], 0),
        _call("V2", names[1], 2, preferred_berth="B2", pin={"berth": "B2", "cranes": 1}),
        _call("V3", names[2], 4),
    ]
    period = {"start": START, "horizon_hours": 48, "step_minutes": 60}
    prices = {"tariff": DEFAULT_TARIFF, "time_value": 3000}
    return Scenario.parse(
        {"name": "Small port", **period, **prices, "terminal": terminal, "vessels": vessels}
    )


def plan_for(scenario, third_berths_at=11):
    """V1 at B1 from hour 1 to 11, V2 at B2 from 3 to 23, and V3 after V1."""
    first, second, third = scenario.vessels
    b1, b2, _ = scenario.terminal.berths
    visits = (
        visit_at(scenario, first, b1, at(1), ["QC01", "QC02"]),
        visit_at(scenario, second, b2, at(3), ["QC03"]),
        visit_at(scenario, third, b1, at(third_berths_at), ["QC01", "QC02"]),
    )
    return Plan(objective="balanced", visits=visits, totals=totals(scenario, visits))
