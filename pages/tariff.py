import streamlit as st

from bcap.ui import frame, pricing, state, widgets

frame.page(
    "Tariff", "What the terminal earns and pays, and what an hour of a vessel's time is worth."
)

rates, result = st.columns([5, 3], gap="large")
with rates, st.container(gap="xsmall"):
    pricing.currency_and_reset(state.scenario())
    st.space("xxsmall")
    pricing.rates(state.scenario())
with result, st.container(border=True):
    pricing.repriced_plan()

widgets.next_step("optimise", "Optimise")
