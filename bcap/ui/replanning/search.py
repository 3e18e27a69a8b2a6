"""The background job that replans."""

from functools import partial

from bcap.ui import runs, state
from bcap.ui.apart import work_apart
from bcap.ui.optimising.search import wait_for_compiler
from bcap.ui.replanning import steadiness
from bcap.ui.replanning.work import Order, carry_out


def start(kind: str, order: Order, *, title: str, page: str) -> None:
    state.workspace().catch_up()
    keep, steady, seed = state.plan_keeper(), steadiness.chosen(), state.settings().seed

    def job(run: runs.Run) -> state.Planned:
        wait_for_compiler(run)
        work = partial(carry_out, run.scenario, order, steady, seed)
        plan = work_apart(work, lambda fraction: run.report(fraction, f"{title}…"), run.stop)
        return keep(run.scenario, plan, order.label, order.compared_with)

    runs.start(kind, job, title=title, page=page)
