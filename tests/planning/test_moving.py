import random
from itertools import product

import pytest

from bcap.model.errors import InputError
from bcap.model.rules import check, clashes
from bcap.planning.clashes import clashes_in
from bcap.planning.edits import without_vessel
from bcap.planning.moving import carried_over, move
from tests.builders import at, laid_out, stay
from tests.quays import call, quay

SCENARIO = quay(call("A"), call("B"), call("C", preferred_berth="B1"))
PLAN = laid_out(SCENARIO, A=("B1", 1, [1, 2]), B=("B3", 1, [3, 4]), C=("B1", 11, [1, 2]))


def messages(scenario, plan, before=PLAN):
    return [str(fault) for fault in clashes_in(scenario, plan, before)]


def test_a_move_is_priced_and_a_neighbour_slides_its_cranes_aside():
    plan = move(SCENARIO, PLAN, "C", "B2", at(1.4), 2)
    assert [stay(plan, name)[3] for name in "ACB"] == [[1, 2], [3, 4], [5, 6]]
    assert stay(plan, "C")[:3] == ("B2", 1, 11) and messages(SCENARIO, plan) == []
    # It loses 10 h of anchorage fee at 10, and trucks 200 boxes 0.3 km at 10.
    assert plan.totals.profit - PLAN.totals.profit == -100 - 600
    assert plan.totals.port_hours - PLAN.totals.port_hours == -10


def test_moving_back_gives_everyone_their_cranes_again():
    away = move(SCENARIO, PLAN, "C", "B2", at(1), 2)
    assert set(move(SCENARIO, away, "C", "B1", at(11), 2, like=PLAN).visits) == set(PLAN.visits)


def test_clashes_are_named_in_plain_words():
    assert messages(SCENARIO, move(SCENARIO, PLAN, "C", "B1", at(5), 2)) == [
        "A and C are both at B1 on Mon 4 Jan 05:00"
    ]
    short = quay(*SCENARIO.vessels, cranes=4)
    (text,) = messages(short, move(short, PLAN, "C", "B2", at(5), 2))[:1]
    assert text.startswith("There are too few cranes within reach")


def test_after_a_replan_nothing_goes_before_now_and_cranes_under_way_stay():
    replanned = PLAN.changed(now=at(5))
    early = move(SCENARIO, replanned, "C", "B2", at(3), 2)
    assert "C is piloted in before now, Mon 4 Jan 05:00" in messages(SCENARIO, early, replanned)
    assert stay(early, "B") == stay(PLAN, "B")


def test_a_ship_that_has_left_the_list_still_holds_its_berth():
    scenario = without_vessel(SCENARIO, "B")
    plan = carried_over(scenario, PLAN.changed(now=at(5)))
    assert messages(scenario, move(scenario, plan, "C", "B3", at(7), 2), plan) == [
        "C needs B3, where B lies until Mon 4 Jan 11:00"
    ]


def test_a_call_added_since_can_be_put_on_the_quay():
    scenario = quay(*SCENARIO.vessels, call("D"))
    plan = carried_over(scenario, PLAN)
    assert [entry.vessel for entry in plan.unplanned] == ["D"]
    placed = move(scenario, plan, "D", "B2", at(20), 1)
    assert (placed.unplanned, check(scenario, placed)) == ((), [])


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        (("Z", "B1", at(1), 2), "no vessel Z"),
        (("A", "B9", at(1), 2), "no berth B9"),
        (("A", "B1", at(1), 3), "takes 1 to 2 cranes, not 3"),
        (("A", "B1", at(500), 2), "must berth between"),
    ],
)
def test_an_impossible_move_is_refused(place, cause):
    with pytest.raises(InputError, match=cause):
        move(SCENARIO, PLAN, *place)


@pytest.mark.parametrize("seed", range(25))
def test_a_move_renames_as_few_gangs_as_brute_force_does(seed):
    chance = random.Random(seed)
    scenario = quay(*map(call, "ABCD"), berths=4, closed={f"Q{chance.randint(1, 6)}": [(14, 16)]})
    berths = chance.sample(["B1", "B2", "B3", "B4"], 4)
    places = [(berth, chance.randint(1, 12), chance.randint(1, 2)) for berth in berths]

    def namings(names):
        options = [
            [
                laid_out(scenario, **{name: (berth, hour, range(n, n + count))})
                for n in range(1, 8 - count)
            ]
            for name, (berth, hour, count) in zip(names, places, strict=False)
        ]
        sound = [[p.visits[0] for p in plans if not check(scenario, p)] for plans in options]
        return [visits for visits in product(*sound) if not any(clashes(scenario, visits))]

    if not namings("ABC"):
        places = [(berth, hour, 1) for berth, hour, _ in places]
    old = chance.choice(namings("ABC"))
    berth, hour, count = places[3]
    plan = laid_out(scenario).changed(visits=old, unplanned=())
    plan = move(scenario, plan, "D", berth, at(hour), count)
    fewest = min((len({*old} - {*visits}) for visits in namings("ABCD")), default=None)
    assert (None if check(scenario, plan) else len({*old} - {*plan.visits})) == fewest
