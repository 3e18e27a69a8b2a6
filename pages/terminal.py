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
            terminal = state.scenario().terminal
            figure = quay(terminal, with_reach=draw is editors.cranes)
            widgets.chart(figure, "quay", config={"displayModeBar": False})
            if any(crane.closed for crane in terminal.cranes):
                st.caption("A cross is a crane that is out of service for part of the time.")

widgets.next_step("tariff", "Check the tariff")
