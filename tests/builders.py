"""Small scenarios and plans, with times given as hours after the start."""

from datetime import datetime, timedelta

from bcap.model import money
from bcap.model.plan import Plan, Visit
from bcap.model.scenario import Scenario
from bcap.model.timing import visit_at

START = datetime(2021, 1, 4)  # a Monday in the past, so that the clock plays no part


def at(hours):
    return START + timedelta(hours=hours)


def closed(begin, end):
    return [{"from": at(begin), "to": at(end)}]


def call(name, /, eta=0, **fields):
    """Two hours of work for two cranes, four for one."""
    usual = {"length_m": 200, "draft_m": 10, "net_tonnage": 20_000, "moves": 120}
    return {"id": name, "eta": at(eta), **usual, "min_cranes": 1, "max_cranes": 2, **fields}


def berth(name, position_m, **fields):
    usual = {"length_m": 300, "depth_m": 14, "pilotage_hours": 1}
    return {"name": name, "position_m": position_m, **usual, **fields}


def port_data(*calls, terminal=(), **fields):
    """Berths A and B, cranes Q1 to Q4, one day in hourly steps."""
    return {
        "start": START,
        "horizon_hours": 24,
        "step_minutes": 60,
        "time_value": 3000,
        "terminal": {
            "berths": [berth("A", 0), berth("B", 300)],
            "cranes": [{"name": f"Q{number}"} for number in range(1, 5)],
            "crane_rate": 30,
            "interference": 1,
            **dict(terminal),
        },
        "tariff": {
            "currency": "CNY",
            "anchorage": 2.1,
            "pilotage": 1.8,
            "berthing": 10,
            "handling": 500,
            "crane_hour": 2000,
            "transport": 10,
            "late_hour": 5000,
        },
        "vessels": list(calls),
        **fields,
    }


def port(*calls, **fields):
    return Scenario.parse(port_data(*calls, **fields))


def visit(vessel, berth, pilot_start, berthing, departure, cranes):
    times = {"pilot_start": at(pilot_start), "berthing": at(berthing), "departure": at(departure)}
    return Visit(vessel=vessel, berth=berth, cranes=cranes.split(), **times)


def plan_of(scenario, *visits):
    return Plan(objective="balanced", visits=visits, totals=money.totals(scenario, visits))


def laid_out(scenario, objective="balanced", **stays):
    """Each stay is a berth, a berthing hour and the cranes' numbers. The rest are unplanned."""
    vessels, terminal = scenario.vessels_by_id(), scenario.terminal
    visits = [
        visit_at(scenario, vessels[name], terminal.berth(place), at(hour), [f"Q{n}" for n in gang])
        for name, (place, hour, gang) in stays.items()
    ]
    unplanned = [{"vessel": name, "reason": "no room"} for name in vessels if name not in stays]
    return plan_of(scenario, *visits).changed(objective=objective, unplanned=unplanned)


def stay(plan, name):
    """A visit's berth, berthing hour, departure hour and cranes' numbers."""
    found = plan.visits_by_vessel()[name]
    begin, end = ((t - START) / timedelta(hours=1) for t in (found.berthing, found.departure))
    return found.berth, begin, end, [int(crane[1:]) for crane in found.cranes]
