import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from bcap.samples import steady_scenario
from bcap.store import Store, StoreError, database
from bcap.store.schema import MIGRATIONS
from tests.files.two_calls import PLAN, SCENARIO

# Saves, and halts with the transaction open and its pages already in the database file.
HALF_A_SAVE = """
import sys
from bcap.samples import steady_scenario
from bcap.store import Store, rows
from tests.files.two_calls import PLAN

write_scenario = rows.write_scenario

def write_through(db, *rest):
    db.execute("PRAGMA cache_size = 1")
    write_scenario(db, *rest)

def halt(*_):
    print("saving", flush=True)
    sys.stdin.read()

rows.write_scenario, rows.point_at = write_through, halt
Store().save(sys.argv[1], steady_scenario(400, 2), 1, PLAN)
"""


def execute(path, statement):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(statement).fetchall()


def refused_untouched(path, message):
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    with pytest.raises(StoreError, match=message):
        Store(path).scenarios()
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before


@pytest.fixture
def path():
    store = Store()
    store.create(SCENARIO)
    return store.path


def test_a_process_killed_during_a_save_leaves_the_last_state_whole():
    store, scenario = Store(), steady_scenario(300, 1)
    saved = store.create(scenario)
    kept = store.add_plan(saved.id, SCENARIO, PLAN)
    before = store.path.read_bytes()
    command = [sys.executable, "-c", HALF_A_SAVE, saved.id]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=Path(__file__).parents[2], **pipes) as process:
        assert process.stdout.readline().strip() == b"saving"
        process.kill()
    assert store.path.read_bytes() != before, "the kill must come in the middle of writing"
    found = Store().open(saved.id)
    assert (found.scenario, found.revision, found.current_plan) == (scenario, 1, kept.id)
    assert [entry.id for entry in Store().plans(saved.id)] == [kept.id]
    assert execute(store.path, "PRAGMA integrity_check") == [("ok",)]


def test_a_newer_database_is_refused_even_by_a_running_bcap(path):
    running = Store()
    execute(path, f"PRAGMA user_version = {len(MIGRATIONS) + 1}")
    refused_untouched(path, "saved by a newer bcap")
    with pytest.raises(StoreError, match="newer bcap"):
        running.create(SCENARIO)


@pytest.mark.parametrize("damage", [lambda old: b"not a database" * 99, lambda old: old[:5000]])
def test_a_damaged_database_is_refused(path, damage):
    path.write_bytes(damage(path.read_bytes()))
    refused_untouched(path, "bcap.sqlite3: the database is damaged")


def test_another_programs_database_is_refused(tmp_path):
    execute(tmp_path / "other.db", "CREATE TABLE invoices (amount)")
    refused_untouched(tmp_path / "other.db", "another program's database")


def test_a_locked_database_is_named(path, monkeypatch):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.01)
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(StoreError, match="another program has locked"):
            Store()


def test_a_home_that_cannot_be_made(path, monkeypatch):
    monkeypatch.setenv("BCAP_HOME", str(path / "below a file"))
    with pytest.raises(StoreError, match="Set BCAP_HOME"):
        Store()


def test_a_migration_runs_once_and_keeps_the_data(path, monkeypatch):
    later = [*MIGRATIONS, ("CREATE TABLE tides (height_m REAL)",)]
    monkeypatch.setattr(database, "MIGRATIONS", later)
    Store()
    assert [entry.name for entry in Store().scenarios()] == ["Two calls"]
    assert execute(path, "SELECT * FROM tides") == []
    assert execute(path, "PRAGMA user_version") == [(len(later),)]


def test_a_migration_that_fails_changes_nothing(path, monkeypatch):
    later = [*MIGRATIONS, ("DROP TABLE preferences", "not SQL")]
    monkeypatch.setattr(database, "MIGRATIONS", later)
    refused_untouched(path, "The last saved state is kept")
