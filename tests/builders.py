"""Small scenarios and plans, with times given as hours after the start."""

from datetime import datetime, timedelta

from bcap.model import money
from bcap.model.plan import Plan, Visit
from bcap.model.scenario import Scenario

START = datetime(2027, 1, 4)


def at(hours):
    return START + timedelta(hours=hours)


def closed(begin, end):
    return [{"from": at(begin), "to": at(end)}]


def call(name, eta=0, **fields):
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
