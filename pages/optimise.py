import streamlit as st

from bcap.solvers import warmup
from bcap.ui import frame, runs, widgets
from bcap.ui.optimising import controls, search, view

frame.page("Optimise", "Say what the plan should aim for and how long the search may take.")
controls.draw(widgets.need_vessels())

with st.container(key="search"):
    run = runs.watch(search.KIND, view.live)
    if not runs.running(search.KIND):
        if not warmup.is_ready():
            st.caption(search.COMPILING)
        view.ended(run)
