from concurrent.futures import ThreadPoolExecutor

import pytest

from bcap.model.errors import InputError
from bcap.model.settings import Settings
from bcap.store import Conflict, Store
from tests.files.two_calls import PLAN, SCENARIO, with_first_call, without_second_visit

EDIT, OTHER_EDIT = with_first_call(moves=900), with_first_call(moves=100)


@pytest.fixture
def store():
    return Store()


@pytest.fixture
def week(store):
    return store.create(SCENARIO).id


def test_work_is_found_again_in_bcap_home(store, week, bcap_home):
    store.save(week, EDIT, revision=1)
    found = Store(bcap_home / "bcap.sqlite3").open(week)
    assert (found.scenario, found.revision, found.name, found.vessels) == (EDIT, 2, "Two calls", 2)


def test_the_second_tab_to_save_is_told_and_overwrites_nothing(store, week):
    store.save(week, EDIT, revision=1)
    with pytest.raises(Conflict, match="changed in another tab") as refusal:
        store.save(week, OTHER_EDIT, revision=1, plan=PLAN)
    assert refusal.value.latest.scenario == store.open(week).scenario == EDIT
    assert store.plans(week) == []
    assert store.save(week, OTHER_EDIT, refusal.value.latest.revision).revision == 3


def test_saving_what_is_already_there_is_neither_a_change_nor_a_conflict(store, week):
    store.save(week, EDIT, revision=1)
    assert store.save(week, EDIT, revision=1).revision == 2


def test_tabs_that_race_lose_no_edit(store, week):
    def add_ten_moves(tab):
        latest = store.open(week)
        for _ in range(10):
            while True:
                edit = with_first_call(moves=latest.scenario.vessels[0].moves + 1)
                try:
                    latest = store.save(week, edit.changed(name=f"tab {tab}"), latest.revision)
                    break
                except Conflict as conflict:
                    latest = conflict.latest

    with ThreadPoolExecutor(5) as pool:
        list(pool.map(add_ten_moves, range(5)))
    assert store.open(week).scenario.vessels[0].moves == 650


def test_five_browsers_on_a_new_database_keep_their_own_data():
    def work(moves):
        store = Store()
        own = store.create(SCENARIO).id
        store.save(own, with_first_call(moves=moves), 1, PLAN, label=str(moves))
        return own

    with ThreadPoolExecutor(5) as pool:
        ids = list(pool.map(work, range(5)))
    for moves, own in enumerate(ids):
        assert Store().open(own).scenario.vessels[0].moves == moves
        assert [entry.label for entry in Store().plans(own)] == [str(moves)]


def test_a_plan_keeps_its_inputs_and_settings_through_later_edits(store, week):
    plan = PLAN.changed(settings=Settings(seed=2**62, time_limit=3))
    older = without_second_visit("late")
    plan_id = store.add_plan(week, SCENARIO, plan, "Monday", previous=older).id
    store.save(week, EDIT, revision=1)
    kept = store.plan(plan_id)
    assert (kept.scenario, kept.plan, kept.previous) == (SCENARIO, plan, older)
    (entry,) = store.plans(week)
    assert (entry.label, entry.profit, entry.settings) == ("Monday", 365_980, plan.settings)


def test_the_published_plan_stays_while_the_current_one_moves_on(store, week):
    first = store.add_plan(week, SCENARIO, PLAN).id
    store.publish(week, first)
    second = store.add_plan(week, SCENARIO, PLAN).id
    assert (store.entry(week).published_plan, store.entry(week).current_plan) == (first, second)
    assert [entry.id for entry in store.plans(week)] == [second, first]
    store.publish(week, None)
    assert store.entry(week).published_plan is None


def test_another_scenarios_plan_cannot_be_published(store, week):
    foreign = store.add_plan(store.create(SCENARIO).id, SCENARIO, PLAN).id
    with pytest.raises(InputError, match="no such saved plan"):
        store.publish(week, foreign)


def test_a_copy_is_a_sandbox_with_the_current_plan(store, week):
    store.publish(week, store.add_plan(week, SCENARIO, PLAN).id)
    copy = store.copy(week)
    assert (copy.name, copy.published_plan) == ("Copy of Two calls", None)
    assert store.plan(copy.current_plan).plan == PLAN
    store.save(copy.id, EDIT, copy.revision)
    assert store.open(week).scenario == SCENARIO


def test_a_deleted_scenario_comes_back_with_its_plans(store, week):
    store.add_plan(week, SCENARIO, PLAN)
    store.delete(week)
    assert store.scenarios() == []
    assert [entry.id for entry in store.scenarios(deleted=True)] == [week]
    with pytest.raises(Conflict, match="deleted in another tab"):
        store.save(week, EDIT, revision=1)
    store.restore(week)
    assert store.plan(store.scenarios()[0].current_plan).plan == PLAN


def test_names_stay_text(store, week):
    name = "周一'); DROP TABLE plans; --"
    store.save(week, store.open(week).scenario.changed(name=name), revision=1)
    assert store.scenarios()[0].name == store.open(week).scenario.name == name
    with pytest.raises(InputError, match="at most 200 characters"):
        store.copy(week, "x" * 201)


def test_an_unknown_id_is_bad_input(store):
    with pytest.raises(InputError, match="no such saved scenario"):
        store.open("' OR 1 --")


def test_preferences(store):
    assert store.preference("columns", {}) == {}
    store.set_preference("columns", {"eta": "ETB"})
    store.set_preference("columns", {"eta": "到港时间"})
    assert Store().preference("columns") == {"eta": "到港时间"}
