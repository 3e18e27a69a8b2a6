"""What can be done with the draft as a whole: undo, discard, keep or re-optimise it."""

import streamlit as st

from bcap.model.errors import InputError
from bcap.planning.clashes import clashes_in, obstacle
from bcap.planning.pins import pins_for_moves
from bcap.ui import state, widgets
from bcap.ui.adjusting.draft import Draft
from bcap.ui.adjusting.session import act
from bcap.ui.replanning import controls, search
from bcap.ui.replanning.work import Order

KIND = "reoptimise"
KEPT, REOPTIMISED = "Adjusted by hand", "Re-optimised around pins"
_ABOUT_REOPTIMISING = (
    "Pin what you moved and look for a better plan for the other vessels, as steady as the Replan "
    "page is set. Vessels under way stay. The result becomes the current plan."
)


def buttons(draft: Draft, valid: bool, locked: bool) -> None:
    for label, icon, able, action in (
        ("Undo", "undo", draft.can_undo, Draft.undo),
        ("Redo", "redo", draft.can_redo, Draft.redo),
        ("Discard", "close", draft.changed, Draft.discard),
        ("Re-optimise", "auto_fix_high", True, reoptimise),
        ("Keep this plan", "check", draft.changed and valid, _keep),
    ):
        st.button(
            label,
            icon=f":material/{icon}:",
            type="primary" if action is _keep else "tertiary",
            help=_ABOUT_REOPTIMISING if action is reoptimise else None,
            disabled=locked or not able,
            on_click=act,
            args=(action,),
        )


def _keep(draft: Draft) -> None:
    scenario, plan = state.scenario(), draft.plan
    # Another tab may have moved something since this page was drawn.
    if not clashes_in(scenario, plan, draft.saved.plan):
        draft.catch_up(state.adopt(scenario, plan, KEPT, draft.saved.plan))
        widgets.notify("Kept. It is now the current plan.")


def reoptimise(draft: Draft) -> None:
    plan, moved = draft.plan, draft.sketch.moved
    scenario = state.scenario()
    faults = clashes_in(scenario, plan, draft.saved.plan)
    if why := obstacle(scenario, plan, moved, faults):
        raise InputError(why)
    if pins := pins_for_moves(scenario, plan, moved):
        draft.pin(pins)
    now = controls.latest_time(scenario, plan)
    order = Order(plan, now, REOPTIMISED, draft.saved.plan, moved[-1:])
    search.start(KIND, order, title="Re-optimising", page="adjust")
