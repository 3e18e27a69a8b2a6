"""Pins that hold one by one but not together. A pin is given as the visits that meet it."""

from collections.abc import Iterator, Sequence

from bcap.model.plan import Visit
from bcap.model.scenario import Scenario
from bcap.planning.options import buffer, occupants
from bcap.planning.rail import Rail

Ways = Sequence[Visit]
# Past this many trials a group gets the benefit of the doubt, and the search for a plan decides.
TRIALS_PER_GROUP = 400
TRIALS_IN_ALL = 4_000


class PinGroups:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._trials = scenario, 0

    def contradictions(self, pins: Sequence[Ways]) -> Iterator[tuple[list[Ways], bool]]:
        """Smallest groups that cannot hold, each with whether it is only for want of cranes."""
        standing: list[Ways] = []
        for ways in sorted(pins, key=lambda ways: ways[0].berthing):
            since = ways[0].berthing - buffer(self._scenario)
            standing = [other for other in standing if any(v.departure > since for v in other)]
            if self._can_hold([ways, *standing]):
                standing.append(ways)
                continue
            group = list(standing)
            for other in standing:
                fewer = [member for member in group if member is not other]
                if not self._can_hold([ways, *fewer]):
                    group = fewer
            yield [*group, ways], self._can_hold([*group, ways], cranes=False)

    def _can_hold(self, group: Sequence[Ways], cranes: bool = True) -> bool:
        scenario = self._scenario
        # Pins that leave no choice need no search, so they are always checked.
        chosen = [ways[0] for ways in group if len(ways) == 1]
        if any(occupants(scenario, visit, chosen[:at]) for at, visit in enumerate(chosen)):
            return False
        if cranes and not Rail(scenario, chosen).serves_all:
            return False
        last_trial = min(TRIALS_IN_ALL, self._trials + TRIALS_PER_GROUP)

        def completes(chosen: list[Visit], left: list[Ways]) -> bool:
            if not left:
                return True
            rail = Rail(scenario, chosen if cranes else ())
            for visit in left[0]:
                self._trials += 1
                if self._trials > last_trial:
                    return True
                free = not occupants(scenario, visit, chosen) and rail.room(visit)
                if free and completes([*chosen, visit], left[1:]):
                    return True
            return False

        return completes(chosen, sorted((ways for ways in group if len(ways) > 1), key=len))
