import streamlit as st

from bcap.ui import frame, widgets
from bcap.ui.studies import stress, sweep

frame.page("What if", "Try other cranes, traffic or rates, and see how a plan stands up to delays.")
scenario = widgets.need_vessels()

sweep_tab, stress_tab = st.tabs(["Vary one thing", "Stress test"])
with sweep_tab:
    sweep.draw(scenario)
with stress_tab:
    stress.draw()
