"""Under the menu: which scenario is open, how its plan stands and what is running."""

import streamlit as st

from bcap.charts import words
from bcap.ui import freshness, runs, state, widgets
from bcap.ui.importing import pending
from bcap.ui.optimising import search
from bcap.ui.text import plain

_HAVE_THEIR_OWN_BUTTON = ("optimise", "adjust", "replan")
_OUT_OF_DATE = ":orange[plan&nbsp;out&nbsp;of&nbsp;date]"


def draw(page: str) -> None:
    space, planned = state.workspace(), state.current()
    scenario = space.scenario
    stale = planned is not None and bool(freshness.since(planned.scenario, planned.plan, scenario))
    standing = _OUT_OF_DATE if stale else "planned" if planned else "no plan yet"
    unsaved = space.conflict or space.trouble
    kept = ":red[not saved]" if unsaved else "saved" if space.saved else "sample"
    with st.container(gap="xxsmall"):
        st.markdown(f"**{plain(words.shortened(scenario.name, 60))}**")
        st.caption(f"{words.count(len(scenario.vessels), 'vessel')} · {kept} · {standing}")
    with st.container():
        runs.elsewhere()
    if scenario.vessels and (stale or not planned):
        # A tab's first figure shows half a second late. Let that be an unseen one, not a plan's.
        st.container(key="preload").metric("Unseen", None)
        if page not in _HAVE_THEIR_OWN_BUTTON:
            _offer_a_plan(planned)
    if space.saved is None and (earlier := space.store.scenarios()):
        st.button(
            f"Continue with {plain(words.shortened(earlier[0].name, 24))}",
            width="stretch",
            help="The scenario saved last on this server. The Scenarios page has them all.",
            on_click=lambda: state.switch_to(space.store.open(earlier[0].id)),
        )


def _offer_a_plan(planned: state.Planned | None) -> None:
    # A list that is still in its preview is not the one that would be planned.
    if runs.running(search.KIND) or pending.current():
        return
    if planned and planned.plan.now:
        # Planning afresh would move vessels that are under way.
        widgets.link("replan", "Replan")
        return
    label = "Plan again" if planned else "Make a plan"
    st.button(label, type="primary", icon=":material/play_arrow:", width="stretch", on_click=_plan)


def _plan() -> None:
    """As a callback, it does not wait for the page that is being left to be drawn again."""
    search.start()
    widgets.go("optimise")
