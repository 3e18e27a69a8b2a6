import streamlit as st

from bcap.planning.clashes import clashes_in
from bcap.ui import frame, runs, state, widgets
from bcap.ui.adjusting import actions, chart, form, reasons, session, verdict

frame.page("Adjust", "Drag a vessel to another berth or time, or click it to see why it waits.")
locked = runs.running(actions.KIND)
planned = widgets.need_plan()
scenario, draft = state.scenario(), session.open_draft(planned)
plan = draft.plan
faults = clashes_in(scenario, plan, planned.plan)

with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
    verdict.figures(scenario, plan, draft, faults)
    with st.container(horizontal=True, horizontal_alignment="right", vertical_alignment="center"):
        actions.buttons(draft, not faults, locked)

row = st.container(horizontal=True)
quay, side = row.container(), row.container(width=255)
with side:
    if vessel := form.choose_vessel(scenario, draft):
        form.draw(scenario, plan, vessel, draft.revision, locked)
with quay:
    clashing = {call for fault in faults for call in fault.vessels}
    chart.draw(scenario, plan, draft, clashing, locked)
    with st.container():
        runs.watch(actions.KIND)
        session.show_refusal()
        verdict.trouble(scenario, draft, faults, locked)
if vessel:
    reasons.draw(scenario, plan, vessel, locked)
widgets.next_step("replan", "Replan when vessels slip")
