"""A plan's headline figures."""

from dataclasses import dataclass

from bcap.model.money import accounts, totals
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import hours


@dataclass(frozen=True)
class Figures:
    """Berth and crane use are shares, 0 to 1, of the hours from the start to the horizon."""

    planned: int
    unplanned: int
    profit: float
    port_hours: float
    wait_hours: float
    longest_wait_hours: float
    late_vessels: int
    berth_use: float
    crane_use: float


def figures(scenario: Scenario, plan: Plan) -> Figures:
    books, sums = accounts(scenario, plan.visits), totals(scenario, plan.visits)
    stays = [(hours(v.berthing, v.departure), len(v.cranes)) for v in plan.visits]
    berth_hours = scenario.horizon_hours * len(scenario.terminal.berths)
    crane_hours = scenario.horizon_hours * len(scenario.terminal.cranes)
    return Figures(
        planned=len(plan.visits),
        unplanned=len(plan.unplanned),
        profit=sums.profit,
        port_hours=sums.port_hours,
        wait_hours=sum(entry.wait_hours for entry in books),
        longest_wait_hours=max((entry.wait_hours for entry in books), default=0.0),
        late_vessels=sum(entry.late_hours > 0 for entry in books),
        berth_use=sum(stay for stay, _ in stays) / berth_hours,
        crane_use=sum(stay * count for stay, count in stays) / crane_hours if crane_hours else 0.0,
    )
