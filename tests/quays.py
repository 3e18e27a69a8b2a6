"""Two quays whose figures can be worked out by hand. A crane makes 10 moves an hour on both."""

from tests import builders


def call(name, /, eta=0, **fields):
    """Ten hours of work for two cranes."""
    return builders.call(name, eta, **{"net_tonnage": 10_000, "moves": 200, **fields})


def quay(*calls, berths=3, cranes=6, closed=(), pilotage_hours=1, terminal=(), **fields):
    """Berths B1, B2... and cranes Q1, Q2... for four days.

    `closed` maps a berth's or a crane's name to the pairs of hours at which it shuts and opens.
    """

    def shut(name):
        return [c for period in dict(closed).get(name, ()) for c in builders.closed(*period)]

    places = [
        builders.berth(name, 300 * n, pilotage_hours=pilotage_hours, closed=shut(name))
        for n, name in enumerate(f"B{n + 1}" for n in range(berths))
    ]
    rail = [{"name": f"Q{n + 1}", "closed": shut(f"Q{n + 1}")} for n in range(cranes)]
    fees = {"anchorage": 1, "pilotage": 0, "berthing": 0, "handling": 10, "transport": 10}
    tariff = {"currency": "CNY", "crane_hour": 5, **fees}
    return builders.port(
        *calls,
        terminal={"berths": places, "cranes": rail, "crane_rate": 10, **dict(terminal)},
        **{"horizon_hours": 96, "time_value": 100, "tariff": tariff, **fields},
    )


def feeder(name, eta, moves, /, **fields):
    """A vessel of 1,000 t that takes one crane."""
    return call(name, eta, **{"moves": moves, "net_tonnage": 1000, "max_cranes": 1, **fields})


def jetty(*feeders, berths=1, cranes=1, closed=(), **terminal):
    """One day, with no pilotage.

    A feeder pays 2 an hour at anchor, 10 at the berth and 1 a move; a crane costs 4 an hour.
    """
    fees = {"anchorage": 2, "pilotage": 0, "berthing": 10, "handling": 1}
    tariff = {"currency": "CNY", "crane_hour": 4, "transport": 0, "late_hour": 7, **fees}
    layout = {"berths": berths, "cranes": cranes, "closed": closed, "terminal": terminal}
    return quay(*feeders, **layout, pilotage_hours=0, horizon_hours=24, tariff=tariff)
