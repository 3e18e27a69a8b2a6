"""Every release opens the files and database of format version 1. Never regenerate them."""

import shutil
from datetime import datetime
from pathlib import Path

from bcap.files.documents import read_plan, read_scenario
from bcap.model.rules import check
from bcap.store import Store

FOLDER = Path(__file__).parents[1] / "fixtures" / "version1"


def test_the_files_open_and_still_mean_the_same():
    scenario, plan = read_scenario(FOLDER / "scenario.json"), read_plan(FOLDER / "plan.json")
    assert [vessel.name for vessel in scenario.vessels] == ["海燕", "Brisa do Sul", "Deep Tern"]
    assert scenario.vessels[0].pin.berthing == datetime(2027, 1, 4, 9)
    assert (plan.totals.profit, plan.totals.port_hours, plan.settings.seed) == (365_980, 32, 7)
    assert check(scenario, plan) == []


def test_the_database_opens_with_everything_in_it(bcap_home):
    shutil.copy(FOLDER / "bcap.sqlite3", bcap_home)
    store = Store()
    (entry,) = store.scenarios()
    scenario = store.open(entry.id).scenario
    assert scenario == read_scenario(FOLDER / "scenario.json")
    current, published = store.plan(entry.current_plan), store.plan(entry.published_plan)
    assert (current.plan, current.scenario) == (read_plan(FOLDER / "plan.json"), scenario)
    assert (published.label, published.scenario.name) == ("Monday", "Two calls")
    assert current.previous == published.plan
    assert [deleted.name for deleted in store.scenarios(deleted=True)] == ["Sandbox"]
    assert store.preference("example") == {"eta": "到港时间"}
    assert store.save(entry.id, scenario.changed(name="Edited"), entry.revision).revision == 3
