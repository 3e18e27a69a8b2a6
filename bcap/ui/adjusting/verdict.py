"""What the draft gains or loses, and what is wrong with it."""

from collections.abc import Sequence

import streamlit as st

from bcap.model.plan import Plan
from bcap.model.rules import Fault
from bcap.model.scenario import Scenario
from bcap.planning.changes import Change, changes
from bcap.planning.clashes import obstacle
from bcap.planning.moving import carried_over, under_way
from bcap.planning.pins import pin_conflicts
from bcap.ui import widgets
from bcap.ui.adjusting.actions import KEPT, REOPTIMISED, reoptimise
from bcap.ui.adjusting.draft import Draft
from bcap.ui.adjusting.session import act
from bcap.ui.replanning import outcome
from bcap.ui.text import plain


def figures(scenario: Scenario, plan: Plan, draft: Draft, faults: Sequence[Fault]) -> None:
    saved = draft.saved
    earlier = saved.previous if saved.label in (KEPT, REOPTIMISED) and not draft.changed else None
    before = carried_over(scenario, earlier or saved.plan).totals
    outcome.totals(plan.totals, before, scenario.tariff.currency)
    if faults:
        st.badge(f"{len(faults):,} clash{'es' * (len(faults) > 1)}", color="red")
    elif draft.changed:
        st.badge("Draft", color="orange")


def trouble(scenario: Scenario, draft: Draft, faults: Sequence[Fault], locked: bool) -> None:
    moved, plan = draft.sketch.moved, draft.plan
    contradictions = pin_conflicts(scenario) if faults or plan.unplanned else []
    # A pin follows its vessel, so a vessel that is wrong on its own would be told of twice.
    told = {fault.vessels for fault in faults if len(fault.vessels) == 1 and fault.rule != "pin"}
    widgets.problems(f"{fault}." for fault in contradictions if fault.vessels not in told)
    if not faults:
        if draft.saved.label == REOPTIMISED and not draft.changed:
            outcome.notes(draft.saved.plan)
        if draft.changed:
            news = changes(scenario, draft.saved.plan, plan)
            renamed = ", ".join(change.label for change in news if change.kind == "cranes")
            cranes = f" Other cranes go to {renamed}." if renamed else ""
            st.caption(plain(f"This draft breaks no rule.{cranes} Keep it to make it the plan."))
            _warn_if_under_way(draft, news)
        return
    widgets.problems(f"{fault}." for fault in faults)
    hopeless = obstacle(scenario, plan, moved, faults)
    effect = "This pins what you moved, and the other vessels make way." if moved else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Re-optimise around the move" if moved else "Re-optimise to mend it",
            type="primary",
            icon=":material/auto_fix_high:",
            disabled=locked or bool(hopeless),
            on_click=act,
            args=(reoptimise,),
        )
        advice = f"{hopeless or effect} A plan with a clash cannot be kept or exported."
        st.caption(plain(advice), width=420)


def _warn_if_under_way(draft: Draft, news: Sequence[Change]) -> None:
    begun = under_way(draft.saved.plan) & {*draft.sketch.moved}
    if labels := ", ".join(change.label for change in news if change.vessel in begun):
        text = f"Already under way: {labels}. Keep this only to record what really happened."
        st.warning(plain(text), icon=":material/warning:")
