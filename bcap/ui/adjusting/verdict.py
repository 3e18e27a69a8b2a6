"""What the draft gains or loses, what is wrong with it, and what to do with it."""

from collections.abc import Sequence

import streamlit as st

from bcap.model.errors import InputError
from bcap.model.plan import Plan
from bcap.model.rules import Fault
from bcap.model.scenario import Scenario
from bcap.planning.changes import Change, changes
from bcap.planning.edits import with_vessel
from bcap.planning.moving import carried_over, clashes_in, under_way
from bcap.planning.pins import pin_at, pin_conflicts, pins_for_moves
from bcap.ui import state, widgets
from bcap.ui.adjusting.draft import Draft
from bcap.ui.adjusting.session import act
from bcap.ui.replanning import controls, outcome, search
from bcap.ui.replanning.work import Order
from bcap.ui.text import plain

KIND = "reoptimise"
KEPT, REOPTIMISED = "Adjusted by hand", "Re-optimised around pins"
_ABOUT_REOPTIMISING = (
    "Pin what you moved and look for a better plan for the other vessels, as steady as the Replan "
    "page is set. Vessels under way stay. The result becomes the current plan."
)


def figures(scenario: Scenario, plan: Plan, draft: Draft, faults: Sequence[Fault]) -> None:
    saved = draft.saved
    earlier = saved.previous if saved.label in (KEPT, REOPTIMISED) and not draft.changed else None
    before = carried_over(scenario, earlier or saved.plan).totals
    outcome.totals(plan.totals, before, scenario.tariff.currency)
    if faults:
        st.badge(f"{len(faults):,} clash{'es' * (len(faults) > 1)}", color="red")
    elif draft.changed:
        st.badge("Draft", color="orange")


def buttons(draft: Draft, valid: bool, locked: bool) -> None:
    for label, icon, able, action in (
        ("Undo", "undo", draft.can_undo, Draft.undo),
        ("Redo", "redo", draft.can_redo, Draft.redo),
        ("Discard", "close", draft.changed, Draft.discard),
        ("Re-optimise", "auto_fix_high", True, _reoptimise),
        ("Keep this plan", "check", draft.changed and valid, _keep),
    ):
        st.button(
            label,
            icon=f":material/{icon}:",
            type="primary" if action is _keep else "tertiary",
            help=_ABOUT_REOPTIMISING if action is _reoptimise else None,
            disabled=locked or not able,
            on_click=act,
            args=(action,),
        )


def trouble(scenario: Scenario, draft: Draft, faults: Sequence[Fault], locked: bool) -> None:
    latest, plan = draft.sketch.moved[-1:], draft.plan
    contradictions = pin_conflicts(scenario) if faults or plan.unplanned else []
    widgets.problems(f"{fault}." for fault in contradictions)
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
    obstacle = "".join(_obstacle(scenario, plan, call, faults) for call in latest)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Re-optimise around the move" if latest else "Re-optimise to mend it",
            type="primary",
            icon=":material/auto_fix_high:",
            disabled=locked or bool(obstacle),
            on_click=act,
            args=(_reoptimise,),
        )
        advice = obstacle or "What you moved is pinned, and the other vessels make way." * len(
            latest
        )
        st.caption(f"{plain(advice)} A plan with a clash cannot be kept or exported.", width=420)


def _warn_if_under_way(draft: Draft, news: Sequence[Change]) -> None:
    begun = under_way(draft.saved.plan) & {*draft.sketch.moved}
    if labels := ", ".join(change.label for change in news if change.vessel in begun):
        text = f"Already under way: {labels}. Keep this only to record what really happened."
        st.warning(plain(text), icon=":material/warning:")


def _obstacle(scenario: Scenario, plan: Plan, call: str, faults: Sequence[Fault]) -> str:
    """Why a move could not stand even if the other vessels made way, or nothing."""
    vessels, visit = scenario.vessels_by_id(), plan.visits_by_vessel().get(call)
    if visit is None:
        return ""
    begun = under_way(plan) - {call}
    for fault in (fault for fault in faults if call in fault.vessels):
        if len(fault.vessels) == 1:
            return "Moving the other vessels cannot mend this. Move it again, or undo."
        if fault.rule == "berth" and (other := next(iter(begun & {*fault.vessels}), None)):
            return f"{vessels[other].label} is under way and cannot make way."
    for fault in pin_conflicts(with_vessel(scenario, call, pin=pin_at(visit))):
        if call in fault.vessels:
            others = ", ".join(vessels[other].label for other in fault.vessels if other != call)
            return f"A pin is in the way. Unpin {others} first, or undo."
    return ""


def _keep(draft: Draft) -> None:
    scenario, plan = state.scenario(), draft.plan
    # Another tab may have moved something since this page was drawn.
    if not clashes_in(scenario, plan, draft.saved.plan):
        draft.catch_up(state.adopt(scenario, plan, KEPT, draft.saved.plan))
        widgets.notify("Kept. It is now the current plan.")


def _reoptimise(draft: Draft) -> None:
    plan, moved = draft.plan, draft.sketch.moved
    scenario = state.scenario()
    faults = clashes_in(scenario, plan, draft.saved.plan)
    if obstacle := "".join(_obstacle(scenario, plan, call, faults) for call in moved[-1:]):
        raise InputError(obstacle)
    if pins := pins_for_moves(scenario, plan, moved):
        draft.pin(pins)
    now = controls.latest_time(scenario, plan)
    order = Order(plan, now, REOPTIMISED, draft.saved.plan, moved[-1:])
    search.start(KIND, order, title="Re-optimising", page="adjust")
