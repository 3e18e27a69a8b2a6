import pytest

from bcap.model.vessel import Pin
from bcap.store import Store
from bcap.ui.adjusting.draft import Draft
from bcap.ui.workspace import Workspace
from tests.builders import at, laid_out, stay
from tests.quays import call, quay

SCENARIO = quay(call("A", pin={"berth": "B1"}), call("B"))
PLAN = laid_out(SCENARIO, A=("B1", 1, [1, 2]), B=("B2", 1, [3, 4]))


@pytest.fixture
def new_tab():
    store = Store()
    owner = store.create(SCENARIO).id
    store.add_plan(owner, SCENARIO, PLAN, "Optimised")

    def open_tab():
        space = Workspace(store, store.open(owner))
        return space, Draft(space, space.current())

    return open_tab


def pins(space):
    return [vessel.pin for vessel in space.store.open(space.stored_id()).scenario.vessels]


def test_undo_and_redo_walk_through_moves_and_pins(new_tab):
    space, draft = new_tab()
    draft.move("B", "B3", at(5), 1)
    draft.pin({"B": Pin(berth="B3")})
    draft.undo()
    assert pins(space)[1] is None and stay(draft.plan, "B")[0] == "B3"
    draft.undo()
    assert not draft.changed and not draft.can_undo
    draft.redo()
    draft.redo()
    assert pins(space)[1] == Pin(berth="B3") and not draft.can_redo
    assert space.current().plan == PLAN


def test_a_pin_follows_its_vessel_and_discarding_after_a_refresh_puts_it_back(new_tab):
    new_tab()[1].move("A", "B3", at(20), 2)
    space, draft = new_tab()
    assert stay(draft.plan, "A")[:2] == ("B3", 20) and pins(space)[0] == Pin(berth="B3")
    draft.discard()
    assert pins(space)[0] == Pin(berth="B1") and not new_tab()[1].changed


def test_two_tabs_build_on_each_others_moves_and_say_so(new_tab):
    (_, first), (space, second) = new_tab(), new_tab()
    first.move("B", "B3", at(5), 2)
    assert "another tab" in second.catch_up(space.current())
    assert stay(second.plan, "B")[0] == "B3"
    second.discard()
    assert "discarded in another tab" in first.catch_up(space.current())
    assert not first.changed


def test_a_newer_plan_takes_over_and_undo_brings_the_draft_back(new_tab):
    space, draft = new_tab()
    draft.move("B", "B3", at(5), 2)
    newer = laid_out(SCENARIO, A=("B1", 2, [1, 2]), B=("B2", 2, [3, 4]))
    space.store.add_plan(space.stored_id(), SCENARIO, newer, "Optimised")
    _, reopened = new_tab()
    assert reopened.plan.visits == newer.visits
    reopened.undo()
    assert stay(reopened.plan, "B")[:2] == ("B3", 5)
