"""A small scenario and a plan for it, with the money worked out by hand."""

from bcap.model.money import totals
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario


def scenario_data():
    ship = {"length_m": 200, "draft_m": 10, "min_cranes": 1, "max_cranes": 2}
    berth = {"length_m": 300, "depth_m": 14, "pilotage_hours": 1}
    closed = [{"from": "2027-01-05T06:00", "to": "2027-01-05T12:00"}]
    rates = {"anchorage": 2, "pilotage": 3, "berthing": 10, "handling": 500, "crane_hour": 2000}
    return {
        "format": "bcap-scenario",
        "version": 1,
        "name": "Two calls",
        "start": "2027-01-04T00:00",
        "horizon_hours": 48,
        "step_minutes": 60,
        "time_value": 3000,
        "terminal": {
            "berths": [
                {"name": "B1", "position_m": 0, **berth},
                {"name": "B2", "position_m": 300, **berth, "closed": closed},
            ],
            "cranes": [{"name": "QC1"}, {"name": "QC2"}, {"name": "QC3", "berths": ["B2"]}],
            "crane_rate": 30,
            "interference": 1,
        },
        "tariff": {"currency": "CNY", **rates, "transport": 10},
        "vessels": [
            {"id": "0012", "name": "海燕", "eta": "2027-01-04T07:30", **ship}
            | {"net_tonnage": 10_000, "moves": 600},
            {"id": "V2", "name": "Brisa do Sul", "eta": "2027-01-04T20:00", **ship}
            | {"net_tonnage": 20_000, "moves": 240, "preferred_berth": "B1"},
        ],
    }


def plan_data():
    """0012: 10 + 30 + 1,000 + 300,000 - 40,000 = 261,040, in 11.5 h.
    V2: 0 + 60 + 1,600 + 120,000 - 16,000 - 720 = 104,940, in 9 h.
    """
    visits = [
        ("0012", "B1", "2027-01-04T08:00", "2027-01-04T09:00", "2027-01-04T19:00", ["QC1", "QC2"]),
        ("V2", "B2", "2027-01-04T20:00", "2027-01-04T21:00", "2027-01-05T05:00", ["QC3"]),
    ]
    keys = ("vessel", "berth", "pilot_start", "berthing", "departure", "cranes")
    return {
        "format": "bcap-plan",
        "version": 1,
        "objective": "balanced",
        "visits": [dict(zip(keys, visit, strict=True)) for visit in visits],
        "unplanned": [],
        "totals": {"profit": 365_980, "port_hours": 20.5},
    }


SCENARIO, PLAN = Scenario.parse(scenario_data()), Plan.parse(plan_data())


def with_first_call(**changes):
    return SCENARIO.changed(vessels=[SCENARIO.vessels[0].changed(**changes), SCENARIO.vessels[1]])


def without_second_visit(reason):
    visits = PLAN.visits[:1]
    unplanned = [{"vessel": "V2", "reason": reason}]
    return PLAN.changed(visits=visits, unplanned=unplanned, totals=totals(SCENARIO, visits))
