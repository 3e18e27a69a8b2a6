"""Small cases whose figures can be worked out by hand. One crane makes 10 moves an hour."""

from datetime import datetime, timedelta

from bcap.model.money import totals
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import visit_at

START = datetime(2027, 1, 4)


def at(hours):
    return START + timedelta(hours=hours)


def ship(call, eta, moves, **more):
    sizes = {"length_m": 200, "draft_m": 10, "net_tonnage": 1000, "min_cranes": 1, "max_cranes": 1}
    return {"id": call, "eta": at(eta), "moves": moves, **sizes, **more}


def port(*vessels, berths=1, cranes=1, closed=(), **terminal):
    """A ship pays 2 an hour at anchor, 10 at the berth and 1 a move; a crane costs 4 an hour."""
    closures = [{"from": at(begin), "to": at(end)} for begin, end in closed]
    sizes = {"length_m": 300, "depth_m": 15, "pilotage_hours": 0, "closed": closures}
    rates = {"anchorage": 2, "pilotage": 0, "berthing": 10, "handling": 1, "crane_hour": 4}
    return Scenario.parse(
        {
            "start": START,
            "horizon_hours": 24,
            "step_minutes": 60,
            "time_value": 100,
            "terminal": {
                "berths": [
                    {"name": f"B{k}", "position_m": 300 * k, **sizes} for k in range(berths)
                ],
                "cranes": [{"name": f"Q{k}"} for k in range(cranes)],
                "crane_rate": 10,
                "interference": 1,
                **terminal,
            },
            "tariff": {"currency": "CNY", "transport": 0, "late_hour": 7, **rates},
            "vessels": vessels,
        }
    )


def planned(scenario, **stays):
    """Each stay is a berth, a berthing hour and cranes."""
    vessels, terminal = scenario.vessels_by_id(), scenario.terminal
    visits = [
        visit_at(scenario, vessels[name], terminal.berth(berth), at(hour), cranes)
        for name, (berth, hour, *cranes) in stays.items()
    ]
    return Plan(objective="balanced", visits=visits, totals=totals(scenario, visits))
