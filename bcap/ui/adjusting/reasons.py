"""Why the chosen vessel waits, and its next best berths."""

import streamlit as st

from bcap.charts import words
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.model.vessel import Vessel
from bcap.planning.explaining import Alternative, Explanation
from bcap.planning.moving import under_way
from bcap.ui.adjusting.session import act
from bcap.ui.text import plain

_BERTHS_SHOWN = 5
_CAUSES_SHOWN = 8


def draw(scenario: Scenario, plan: Plan, vessel: Vessel, locked: bool) -> None:
    explanation = Explanation(scenario, plan, vessel.id)
    why, elsewhere = st.columns([2, 3], gap="large")
    with why:
        first, *causes = map(plain, explanation.why_it_waits())
        name = vessel.name or vessel.id
        st.subheader(plain(f"Why {name} waits" if causes else name), anchor=False)
        if (hidden := len(causes) - _CAUSES_SHOWN) > 1:
            causes[_CAUSES_SHOWN - 1 : -1] = [f"{hidden} more things are in its way."]
        st.markdown("\n".join([first, *(f"- {cause}" for cause in causes)]))
    with elsewhere:
        st.subheader("Its next best berths", anchor=False)
        if vessel.id in under_way(plan):
            st.markdown("It is under way, so it stays where it is.")
        else:
            _alternatives(scenario, plan, explanation.next_best(), locked)


def _alternatives(scenario: Scenario, plan: Plan, options: list[Alternative], locked: bool) -> None:
    currency = scenario.tariff.currency
    for option in options[:_BERTHS_SHOWN]:
        if (visit := option.visit) is None:
            break
        place = visit.vessel, visit.berth, visit.berthing, len(visit.cranes)
        effects = [
            f"profit {words.money(option.profit, currency, signed=True)}",
            f"port hours {words.hours(option.port_hours, signed=True)}",
        ]
        if plan.objective == "balanced":
            effects.append(f"together {words.money(-option.cost, currency, signed=True)}")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"**{plain(visit.berth)}** from {clock(visit.berthing)} with "
                f"{words.count(len(visit.cranes), 'crane')}  \n{plain(', '.join(effects))}",
                width="stretch",
            )
            st.button(
                plain(f"Move to {words.shortened(visit.berth, 16)}"),
                key=f"move to {visit.berth}",
                disabled=locked,
                on_click=act,
                args=(lambda draft, place=place: draft.move(*place),),
            )
    notes = []
    if any(option.visit for option in options):
        notes.append("Every other vessel keeps its berth and time.")
        if plan.objective == "balanced":
            worth = words.money(scenario.time_value, currency)
            notes.append(f"“Together” counts each port hour as a cost of {worth}.")
    for why in dict.fromkeys(option.why_not for option in options if option.visit is None):
        shut = ", ".join(option.berth for option in options if option.why_not == why)
        notes.append(f"{why.capitalize()}: {shut}.")
    st.caption(plain(" ".join(notes) or "The terminal has no other berth."))
