import streamlit as st

from bcap.charts.quay import quay
from bcap.ui import frame, state, widgets
from bcap.ui.terminal import editors, fields

frame.page("Terminal", "The berths and cranes, when they are closed, and how fast they work.")

drawing = st.container()
fields.working()
parts = {
    "Berths": editors.berths,
    "Cranes": editors.cranes,
    "Closures": editors.closures,
    "Planning period": fields.period,
}
tabs = st.tabs(list(parts), key="terminal tabs", on_change="rerun")
for tab, draw in zip(tabs, parts.values(), strict=True):
    if tab.open:
        with tab:
            draw()

# Last, so that it shows what has just been typed.
with drawing:
    widgets.chart(quay(state.scenario().terminal), "quay", config={"displayModeBar": False})

widgets.next_step("tariff", "Check the tariff")
