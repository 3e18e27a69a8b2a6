"""Searching in a worker process."""

from threading import Event

import pytest

from bcap.model.settings import Settings
from bcap.samples import week_scenario
from bcap.solvers.solve import solve
from bcap.ui.optimising import apart

WEEK = week_scenario(50, seed=3)


def test_a_worker_gives_the_same_plan_and_is_replaced_if_it_dies():
    settings, courses = Settings(generations=2, seed=5), []
    here = solve(WEEK, settings)
    assert apart.solve_apart(WEEK, settings, courses.append, Event()).visits == here.visits
    assert courses[-1].points[-1].generation == 2

    worker = apart._spare[0]
    with pytest.raises((EOFError, OSError)):
        apart.solve_apart(WEEK, Settings(time_limit=600), lambda _: worker.kill(), Event())

    stop = Event()
    plan = apart.solve_apart(WEEK, Settings(time_limit=600), lambda _: stop.set(), stop)
    assert len(plan.visits) == 50


def test_a_worker_ends_when_its_server_goes():
    apart.prepare()
    with apart._take() as worker:
        worker.stdin.close()
        assert worker.wait(300) == 0
