"""Every plan of a tiny scenario, found with the checker alone, and a generator of scenarios."""

import random
from datetime import datetime, timedelta
from functools import cache
from itertools import combinations

import numpy as np

from bcap.model.money import account
from bcap.model.rules import clashes, visit_faults
from bcap.model.scenario import Scenario
from bcap.model.timing import visit_at

START = datetime(2027, 1, 4)


def possible_visits(scenario, vessel):
    """Each visit that is valid on an empty quay."""
    names = [crane.name for crane in scenario.terminal.cranes]
    blocks = [names[low:high] for low, high in combinations(range(len(names) + 1), 2)]
    blocks = [block for block in blocks if vessel.min_cranes <= len(block) <= vessel.max_cranes]
    if vessel.handling_hours is not None:
        blocks.append([])
    steps = int((scenario.end - scenario.start) / scenario.step)
    visits = (
        visit_at(scenario, vessel, berth, scenario.start + step * scenario.step, block)
        for berth in scenario.terminal.berths
        if vessel.handling_hours is None or berth.name in vessel.handling_hours
        for step in range(steps)
        for block in blocks
    )
    return [visit for visit in visits if not visit_faults(scenario, vessel, visit)]


class BruteForce:
    """All valid plans that hold as many vessels as any plan can."""

    def __init__(self, scenario):
        self.scenario = scenario
        self.options = [possible_visits(scenario, vessel) for vessel in scenario.vessels]
        self._fits = {
            (first, second): self._compatible(self.options[first], self.options[second])
            for first, second in combinations(range(len(self.options)), 2)
        }
        left_out = 0
        while not len(plans := self._plans_without(left_out)):
            left_out += 1
        self.plans = plans
        self.most_planned = len(scenario.vessels) - left_out
        self.complete = left_out == 0
        self.profit = self._summed(lambda entry: entry.profit)
        self.margin = self._summed(lambda entry: entry.profit - entry.terms["handling"])
        self.port_hours = self._summed(lambda entry: entry.port_hours)

    def _plans_without(self, left_out):
        """A row a plan: for each vessel one of its options, or one past the last if left out."""
        plans = np.zeros((1, 0), np.int16)
        for vessel, own in enumerate(self.options):
            fits = np.ones((len(plans), len(own) + 1), bool)
            for other in range(vessel):
                fits &= self._fits[other, vessel][plans[:, other]]
            missing = (plans == [len(earlier) for earlier in self.options[:vessel]]).sum(axis=1)
            fits[:, -1] = missing < left_out
            rows, choices = np.nonzero(fits)
            plans = np.column_stack((plans[rows], choices.astype(np.int16)))
        return plans

    def _compatible(self, firsts, seconds):
        table = np.ones((len(firsts) + 1, len(seconds) + 1), bool)
        for row, first in enumerate(firsts):
            for column, second in enumerate(seconds):
                table[row, column] = next(clashes(self.scenario, (first, second)), None) is None
        return table

    def _summed(self, figure):
        total = np.zeros(len(self.plans))
        for index, (vessel, own) in enumerate(
            zip(self.scenario.vessels, self.options, strict=True)
        ):
            values = [figure(account(self.scenario, vessel, visit)) for visit in own]
            total += np.array([*values, 0.0])[self.plans[:, index]]
        return total

    def costs(self, objective):
        return {
            "balanced": self.scenario.time_value * self.port_hours - self.margin,
            "profit": -self.margin,
            "port-time": self.port_hours,
            "min-profit": self.margin,
            "max-port-time": -self.port_hours,
        }[objective]

    def optimum(self, objective, vessels=None):
        """The lowest cost, among the plans of exactly these vessel ids if they are given."""
        costs = self.costs(objective)
        if vessels is not None:
            wanted = [vessel.id in vessels for vessel in self.scenario.vessels]
            costs = costs[((self.plans < [len(own) for own in self.options]) == wanted).all(axis=1)]
        return float(costs.min())

    def front(self):
        """The (port hours, profit) points that nothing dominates, by rising port hours."""
        points = np.unique(np.column_stack((self.port_hours.round(6), -self.profit)), axis=0)
        front = []
        for port_hours, loss in points.tolist():
            if not front or -loss > front[-1][1] + 0.005:
                front.append((port_hours, -loss))
        return front


@cache
def solved(seed):
    """The brute force of a tiny scenario; every fourth is one in which cranes cannot pass."""
    return BruteForce(rail_scenario(seed) if seed % 4 == 3 else tiny_scenario(seed))


def rail_scenario(seed):
    """A long stay in mid-quay, so that counting cranes often allows what the rail does not."""
    dice, base = random.Random(seed), tiny_scenario(0)
    berths = [
        {"name": name, "position_m": 300 * k, "length_m": 300, "depth_m": 15, "pilotage_hours": 0}
        for k, name in enumerate("ABC")
    ]
    calls = [("B", 0, 240), ("A", 0, 60), ("C", 1, 60), (dice.choice("AC"), 2, 60)]
    vessels = [
        {
            "id": f"V{number}",
            "eta": START + timedelta(hours=eta + dice.randint(0, 1)),
            "length_m": 200,
            "draft_m": 10,
            "net_tonnage": dice.randint(5, 60) * 1000,
            "moves": moves + dice.choice((0, 0, 30)),
            "min_cranes": dice.choice((1, 2, 2)),
            "max_cranes": 2,
            "pin": {"berth": berth},
        }
        for number, (berth, eta, moves) in enumerate(calls, 1)
    ]
    cranes = [{"name": f"QC{number}"} for number in range(1, dice.choice((5, 5, 6)))]
    return base.changed(
        name=f"Rail {seed}",
        horizon_hours=dice.randint(7, 10),
        step_minutes=60,
        terminal={"berths": berths, "cranes": cranes, "crane_rate": 30, "interference": 1},
        vessels=vessels,
    )


def tiny_scenario(seed):
    """Three or four vessels on a quay so small that every rule bites, and some find no room."""
    dice = random.Random(seed)
    step_hours = dice.choice((0.5, 1, 1, 2))
    steps = dice.choice((6, 7, 9, 10, 11))

    def moment(low, high):
        """A time between two steps, off the grid now and then."""
        offset = dice.choice((0, 0, 0.25, 0.5))
        return START + timedelta(hours=(dice.randint(low, high) + offset) * step_hours)

    def closures(chance):
        begins = [moment(0, steps - 1) for _ in range(2) if dice.random() < chance]
        return [{"from": b, "to": b + timedelta(hours=dice.choice((0.5, 1, 2)))} for b in begins]

    def sometimes(chance, value):
        return value if dice.random() < chance else None

    names = [f"B{place + 1}" for place in range(dice.choice((1, 2, 2, 3, 3, 3)))]
    berths = [
        {
            "name": name,
            "position_m": 320 * place,
            "length_m": dice.choice((220, 300, 300, 300)),
            "depth_m": dice.choice((12, 15, 15, 15)),
            "pilotage_hours": dice.choice((0, 0.4, 1, 1, 1.5)) * step_hours,
            "closed": closures(0.15),
        }
        for place, name in enumerate(names)
    ]
    dice.shuffle(berths)  # the list's order need not be the quay's
    cranes = [
        {
            "name": f"QC{place + 1}",
            "berths": sometimes(0.25, dice.sample(names, max(1, len(names) - 1))),
            "closed": closures(0.12),
        }
        for place in range(dice.choice((2, 3, 4, 4)))
    ]

    def vessel(number):
        fewest = dice.choice((1, 1, 1, 1, 2))
        own_gear = dice.random() < 0.1
        own_hours = {
            name: dice.choice((0.7, 2, 3)) * step_hours
            for name in dice.sample(names, dice.randint(1, len(names)))
        }
        pin = {
            "berth": sometimes(0.5, dice.choice(names)),
            "berthing": sometimes(0.4, START + timedelta(hours=dice.randint(2, 5) * step_hours)),
            "cranes": sometimes(0.4, fewest),
        }
        return {
            "id": f"V{number}",
            "eta": moment(-1, 3),
            "length_m": dice.choice((180, 180, 220, 220, 220, 290)),
            "draft_m": dice.choice((9, 9, 12, 12, 12, 14)),
            "net_tonnage": dice.randint(5, 60) * 1000,
            "moves": round(dice.randint(20, 100) * step_hours),
            "min_cranes": 0 if own_gear else fewest,
            "max_cranes": dice.randint(0, 1) if own_gear else fewest + dice.randint(0, 2),
            "handling_hours": own_hours if own_gear else sometimes(0.1, own_hours),
            "preferred_berth": sometimes(0.7, dice.choice(names)),
            "due": sometimes(0.5, moment(2, steps - 2)),
            "deadline": sometimes(0.2, moment(steps - 4, steps)),
            "priority": dice.choice((1, 1, 1, 0.5, 3)),
            "max_wait_hours": sometimes(0.2, dice.choice((0, 1, 2.5, 4)) * step_hours),
            "pin": sometimes(0.15, pin),
        }

    return Scenario.parse(
        {
            "name": f"Tiny {seed}",
            "start": START,
            "horizon_hours": (steps + dice.choice((0, 0, 0.5))) * step_hours,
            "step_minutes": int(60 * step_hours),
            "time_value": dice.choice((40, 300, 3000)),
            "terminal": {
                "berths": berths,
                "cranes": cranes,
                "crane_rate": 30,
                "interference": dice.choice((0.7, 0.9, 1)),
                "buffer_minutes": dice.choice((0, 0, 20, 60)) * step_hours,
                "max_wait_hours": sometimes(0.2, 3 * step_hours),
            },
            "tariff": {
                "currency": "CNY",
                "anchorage": 2.1,
                "pilotage": 1.8,
                "berthing": 10,
                "handling": 500,
                "crane_hour": dice.choice((50, 200, 2000)),
                "transport": 10,
                "late_hour": dice.choice((0, 30, 500)),
            },
            "vessels": [vessel(number + 1) for number in range(dice.choice((3, 4, 4)))],
        }
    )
