"""Taking a plan away, as a file or as the published one."""

from functools import partial

import streamlit as st

from bcap.files import export
from bcap.model.plan import Plan
from bcap.model.scenario import Scenario
from bcap.model.timing import clock
from bcap.model.words import OBJECTIVE_NAMES
from bcap.ui import state, widgets
from bcap.ui.text import file_stem, plain


def origin(planned: state.Planned) -> str:
    """What made the plan, in one line of plain text."""
    plan = planned.plan
    parts = [planned.label, clock(planned.saved_at), OBJECTIVE_NAMES[plan.objective]]
    return " · ".join(filter(None, parts))


def draw(planned: state.Planned, scenario: Scenario, plan: Plan) -> None:
    stem = f"{file_stem(scenario.name)}-plan"
    with st.container(horizontal=True, vertical_alignment="center"):
        workbook = partial(export.workbook_bytes, scenario, plan, planned.previous)
        widgets.download("Download workbook", workbook, f"{stem}.xlsx", type="primary")
        widgets.download("CSV", partial(export.csv_bytes, scenario, plan), f"{stem}.csv")
        widgets.download("JSON", partial(export.json_bytes, scenario, plan), f"{stem}.json")
        published = state.published()
        if published and published.id == planned.id:
            st.badge("Published", icon=":material/campaign:", color="green")
        else:
            st.button(
                "Publish",
                icon=":material/campaign:",
                help="Mark this as the plan that the quay works to. Later plans leave it alone.",
                on_click=state.store().publish,
                args=(planned.scenario_id, planned.id),
            )
        st.caption(plain(origin(planned)), text_alignment="right")
