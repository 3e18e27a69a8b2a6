"""After a replan: the new plan over the old one, and the changes to send to agents."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

import streamlit as st

from bcap.charts import words
from bcap.files import export
from bcap.model.plan import Plan, Totals
from bcap.planning.changes import Change, Kind, changes
from bcap.ui import freshness, state, widgets
from bcap.ui.reviewing import headline
from bcap.ui.reviewing.drawings import berth_chart
from bcap.ui.text import file_stem, plain

_KINDS: dict[Kind, str] = {
    "berth": "Another berth",
    "time": "Another time",
    "cranes": "Other cranes only",
    "new": "Newly planned",
    "cancelled": "Off the list",
    "unplanned": "No longer planned",
}
_NOTES_OPEN = 3


def draw(planned: state.Planned) -> None:
    plan, previous = planned.plan, planned.previous
    scenario = freshness.with_todays_pins(planned.scenario, plan, state.scenario())
    if previous is None:
        st.subheader("The current plan", anchor=False)
        widgets.chart(berth_chart(scenario, plan), "replan-chart")
        return
    found = changes(scenario, previous, plan)
    stale = freshness.since(scenario, plan, state.scenario())
    st.subheader("What changed last time" if stale else "What changed", anchor=False)
    _figures(plan, previous, found, scenario.tariff.currency)
    headline.unplanned(scenario, plan)
    notes(plan)
    widgets.chart(berth_chart(scenario, plan, previous), "replan-chart")
    st.subheader("Changes to send to agents", anchor=False)
    if found:
        rows = [(change.label, _KINDS[change.kind], change.text) for change in found]
        widgets.sentences(rows, ["Vessel", "Change", "Details"])
    else:
        st.markdown("None: every vessel keeps its berth, times and cranes.")
    stem = file_stem(scenario.name)
    with st.container(horizontal=True):
        workbook = partial(export.workbook_bytes, scenario, plan, previous)
        widgets.download("Download workbook", workbook, f"{stem}-plan.xlsx")
        letter = "".join(f"{change.label}: {change.text}\r\n" for change in found)
        widgets.download(
            "Changes as text", letter.encode("utf-8-sig"), f"{stem}-changes.txt", disabled=not found
        )


def notes(plan: Plan) -> None:
    for note in plan.notes[:_NOTES_OPEN]:
        st.info(plain(note), icon=":material/info:")
    if rest := plan.notes[_NOTES_OPEN:]:
        with st.expander(words.count(len(rest), "more note")):
            st.markdown("\n".join(f"- {plain(note)}" for note in rest))


def totals(after: Totals, before: Totals, currency: str) -> None:
    """Profit and port hours, each with its change."""
    for measure in headline.measures(currency)[:2]:
        value = getattr(after, measure.field)
        change = measure.spell(value - getattr(before, measure.field), True)
        differs = change[0] in "+-"
        st.metric(
            plain(measure.label),
            measure.spell(value, False),
            change if differs else "no change",
            delta_color="off" if not differs else "normal" if measure.better > 0 else "inverse",
            delta_arrow="auto" if differs else "off",
            help=f"{measure.about} The change is from the plan before.",
            width="content",
        )


def _figures(plan: Plan, previous: Plan, found: Sequence[Change], currency: str) -> None:
    counts = Counter(change.kind for change in found)
    with st.container(horizontal=True, gap="large"):
        totals(plan.totals, previous.totals, currency)
        for kind, label in _KINDS.items():
            if counts[kind] or kind in ("berth", "time"):
                st.metric(label, words.count(counts[kind], "vessel"), width="content")
