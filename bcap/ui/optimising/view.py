"""A search as it goes and once it has ended."""

import streamlit as st

from bcap.charts import convergence, words
from bcap.ui import runs, state, widgets
from bcap.ui.optimising.course import Course
from bcap.ui.reviewing import headline
from bcap.ui.reviewing.drawings import berth_chart
from bcap.ui.text import plain

_PLOTS_HEIGHT = 282


def live(run: runs.Run) -> None:
    course: Course | None = run.live
    if course is None or course.best is None:
        return
    best = course.best
    with st.container():
        # Loading the plots' script would hold up the first plan, so they wait for a point to draw.
        if course.points:
            _plots(run, course)
        else:
            st.space(_PLOTS_HEIGHT)
    st.subheader("Best plan so far", anchor=False)
    headline.draw(run.scenario, best)
    if best.unplanned:
        st.caption(f"No room yet for {words.count(len(best.unplanned), 'vessel')}.")
    widgets.chart(berth_chart(run.scenario, best), "best so far")


def ended(run: runs.Run | None) -> None:
    planned = state.current()
    if planned is None:
        if run is None:
            st.info("Press **Optimise**. A first plan appears at once and improves as you watch.")
        return
    own = run is not None and run.result is not None and run.result.id == planned.id
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        if run and own:
            news = "Stopped. The best plan so far is kept." if run.stopped else "The plan is ready."
            st.markdown(f":green[:material/check_circle:] **{news}**")
        else:
            st.markdown("**The current plan**")
        widgets.link("plan", "Read the plan")
    widgets.out_of_date(planned)
    scenario, plan = headline.at_todays_prices(planned)
    headline.guarantee(scenario, plan)
    headline.unplanned(scenario, plan)
    if run and own and run.live:
        _plots(run, run.live)
    headline.draw(scenario, plan)


def _plots(run: runs.Run, course: Course) -> None:
    points = course.points
    unit = words.cost_unit(course.settings.objective, run.scenario.tariff.currency)
    left, right = st.columns([3, 2])
    with left, st.container(key="convergence", gap="xsmall"):
        st.markdown(
            f"**Fitness** :gray[cost in {plain(unit)}, lower is better]",
            help="The objective, written as a cost and without the handling charge, which is "
            "the same in every plan. Planning one more vessel comes first, and can raise it.",
        )
        st.echarts_chart(convergence.fitness(points), height=250, key="fitness", renderer="svg")
    if any(point.crossover_rate is not None for point in points):
        with right, st.container(key="rates", gap="xsmall"):
            st.markdown(
                "**Adaptive rates**",
                help="While the plans differ, the search mostly combines them (crossover). "
                "As they grow alike, it makes more random changes (mutation).",
            )
            st.echarts_chart(convergence.rates(points), height=250, key="adapting", renderer="svg")
