import streamlit as st

from bcap.charts.quay import quay
from bcap.ui import frame, state, widgets
from bcap.ui.terminal import editors, fields

frame.page("Terminal", "The berths and cranes, when they are closed, and how fast they work.")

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
        drawing = tab.container()
        with tab:
            draw()
        # Filled last, so that it shows what has just been typed.
        with drawing:
            figure = quay(state.scenario().terminal, with_reach=draw is editors.cranes)
            widgets.chart(figure, "quay", config={"displayModeBar": False})

widgets.next_step("tariff", "Check the tariff")
