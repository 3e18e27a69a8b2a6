"""Before a replan: which visits under way the news contradicts, and the ways forward."""

from datetime import datetime

import streamlit as st

from bcap.charts import words
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.planning.conflicts import Conflict
from bcap.planning.pins import pin_conflicts
from bcap.planning.under_way import UnderWay
from bcap.ui import freshness, state, widgets
from bcap.ui.replanning import news, search
from bcap.ui.replanning.work import Order
from bcap.ui.text import plain

KIND, LABEL = "replan", "Replanned"
_SHOWN_OPEN = 3


def draw(
    scenario: Scenario, planned: state.Planned, start: Plan, now: datetime, locked: bool
) -> None:
    absent: set[str] = state.remember(f"never came in {planned.id}", set())
    previous = start.changed(
        visits=[visit for visit in start.visits if visit.vessel not in absent],
        set_aside=[visit for visit in start.set_aside if visit.vessel not in absent],
    )
    begun = UnderWay(scenario, previous, now)
    edits = freshness.since(planned.scenario, planned.plan, scenario)
    with st.container(horizontal=True, vertical_alignment="center"):
        order = Order(previous, now, LABEL, start)
        st.button(
            "Replan",
            type="primary",
            icon=":material/update:",
            disabled=locked,
            on_click=lambda: search.start(KIND, order, title="Replanning", page="replan"),
        )
        since = (
            f"Changed since the plan was made: {', '.join(edits)}." if edits else "No new edits."
        )
        st.markdown(f"{since} Under way or done: {words.count(len(begun.held), 'vessel')}.")
    if start.now and now < start.now:
        st.warning(
            "Now is earlier than at the last replan, so vessels under way then may be moved."
        )
    if edits:
        widgets.problems(f"{fault}." for fault in pin_conflicts(scenario, ignore=begun.held))
    told = set(planned.plan.notes)
    conflicts = [c for c in begun.conflicts if edits or c.remedy or str(c) not in told]
    # Those with a choice to make come first.
    conflicts.sort(key=lambda conflict: (conflict.remedy is None, conflict.sailed))
    for conflict in conflicts[:_SHOWN_OPEN]:
        _conflict(scenario, conflict, absent)
    if rest := conflicts[_SHOWN_OPEN:]:
        with st.expander(f"The news contradicts {words.count(len(rest), 'more visit')} under way"):
            for conflict in rest:
                _conflict(scenario, conflict, absent)


def _conflict(scenario: Scenario, conflict: Conflict, absent: set[str]) -> None:
    text = f"{plain(conflict.cause)} **If you replan:** {plain(conflict.action)}"
    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        st.warning(text, icon=":material/warning:")
        key = f"way forward for {conflict.vessel}"
        if remedy := conflict.remedy:
            order = f"{remedy.text[0].upper()}{remedy.text[1:]}"
            done = (lambda _: remedy.apply(), f"Done: {remedy.text}.")
            st.button(plain(order), key, on_click=news.enter, args=done, width=200, wrap=True)
        elif conflict.vessel not in scenario.vessels_by_id():
            st.button("It never came", key, on_click=absent.add, args=(conflict.vessel,))
