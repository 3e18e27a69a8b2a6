"""A small quay whose plans can be worked out by hand.

Three berths of 300 m, six cranes at 10 moves an hour without interference, one hour of pilotage
and one-hour steps: 200 moves with two cranes take ten hours.
"""

from datetime import datetime, timedelta

from bcap.model.money import totals
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import visit_at

START = datetime(2021, 1, 4)  # a Monday in the past, so that the clock plays no part


def at(hour):
    return START + timedelta(hours=hour)


def period(begin, end):
    return {"from": at(begin), "to": at(end)}


def call(name, /, eta=0, **fields):
    sizes = {"length_m": 200, "draft_m": 10, "net_tonnage": 10_000, "moves": 200}
    return {"id": name, "eta": at(eta), **sizes, "min_cranes": 1, "max_cranes": 2, **fields}


def quay(*calls, berths=3, cranes=6, closed=None, terminal=None, **fields):
    """`closed` maps a berth's or a crane's name to the hours at which it shuts and opens."""

    def shut(name):
        return [period(*closed[name])] if name in (closed or {}) else []

    sizes = {"length_m": 300, "depth_m": 14, "pilotage_hours": 1}
    fees = {"anchorage": 1, "pilotage": 0, "berthing": 0, "handling": 10, "transport": 10}
    return Scenario.parse(
        {
            "start": START,
            "horizon_hours": 96,
            "step_minutes": 60,
            "time_value": 100,
            "terminal": {
                "berths": [
                    {"name": f"B{n}", "position_m": 300 * (n - 1), **sizes, "closed": shut(f"B{n}")}
                    for n in range(1, berths + 1)
                ],
                "cranes": [
                    {"name": f"Q{n}", "closed": shut(f"Q{n}")} for n in range(1, cranes + 1)
                ],
                "crane_rate": 10,
                "interference": 1,
                **(terminal or {}),
            },
            "tariff": {"currency": "CNY", "crane_hour": 5, **fees},
            "vessels": calls,
            **fields,
        }
    )


def plan_of(scenario, objective="balanced", **stays):
    """Each stay is a berth, a berthing hour and the cranes' numbers."""
    vessels = scenario.vessels_by_id()
    visits = [
        visit_at(
            scenario,
            vessels[name],
            scenario.terminal.berth(berth),
            at(hour),
            [f"Q{n}" for n in gang],
        )
        for name, (berth, hour, gang) in stays.items()
    ]
    unplanned = [{"vessel": name, "reason": "no room"} for name in vessels if name not in stays]
    sums = totals(scenario, visits)
    return Plan(objective=objective, visits=visits, unplanned=unplanned, totals=sums)


def stay(plan, name):
    """A visit's berth, berthing hour, departure hour and cranes' numbers."""
    visit = plan.visits_by_vessel()[name]
    begin, end = ((t - START) / timedelta(hours=1) for t in (visit.berthing, visit.departure))
    return visit.berth, begin, end, [int(crane[1:]) for crane in visit.cranes]
