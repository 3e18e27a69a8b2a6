import streamlit as st

from bcap.ui import frame, widgets
from bcap.ui.studies import front, promise

frame.page("Trade-off", "What a shorter time in port costs the terminal, and the plans in between.")
scenario = widgets.need_vessels()

front_tab, promise_tab = st.tabs(["Profit against port hours", "Service promise"])
with front_tab:
    front.draw(scenario)
with promise_tab:
    promise.draw(scenario)
widgets.next_step("what_if", "Try other cranes, traffic or rates")
