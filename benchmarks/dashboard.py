"""How soon the dashboard answers at 50 vessels, beside a bare Streamlit page.

Run `python -m benchmarks.dashboard`. Each time is taken inside Chromium, from the key or click
to the first frame that shows the answer, charts included.
"""

import shutil
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, expect

from bcap.model.scenario import Scenario
from bcap.model.settings import Settings
from bcap.samples import week_scenario
from bcap.solvers.solve import solve
from tests.browser.driver import App, chromium
from tests.browser.server import ROOT, Server, streamlit

ROUNDS = 3
Times = dict[str, list[float]]

BARE = """
import streamlit as st

def tariff():
    st.title("Tariff")
    st.metric("Profit", st.slider("Handling", key="slide-handling"))

def plan():
    st.title("Plan")

st.navigation([st.Page(tariff, title="Tariff"), st.Page(plan, title="Plan")]).run()
"""
# What is on a page once it is drawn.
DRAWN = {
    "Terminal": ".st-key-page-terminal .st-key-quay .point",
    "Optimise": ".st-key-page-optimise [data-testid=stMetricValue]",
    "Plan": ".st-key-page-plan:has(.st-key-berth-chart .point) .st-key-crane-chart .point",
    "Scenarios": ".st-key-page-scenarios [data-testid=stFileUploader]",
    "Vessels": ".st-key-page-vessels:has(.js-plotly-plot .point) canvas",
    "Adjust": ".st-key-page-adjust >>> .bar",
    "Replan": ".st-key-page-replan:has([role=combobox]) [data-testid=stPageLink]",
    "Trade-off": ".st-key-page-tradeoff [data-testid=stBaseButton-primary]",
    "What if": ".st-key-page-what_if:has([role=combobox]) [data-testid=stBaseButton-primary]",
    "The paper": ".st-key-page-paper [data-testid=stBaseButton-primary]",
    "Tariff": ".st-key-page-tariff [data-testid=stMetricValue]",
}
FIRST_PLAN = ".st-key-search:has([data-testid=stMetricValue]) .sketch .stay"
FIGURE = "[data-testid=stMain] [data-testid=stMetricValue]"
# Resolves once the text of the first match for `selector` is there and is not what it was.
# After >>> a selector goes on inside a component's shadow tree.
STOPWATCH = """selector => {
    const [outer, inner] = selector.split(" >>> ");
    const inside = host => host.shadowRoot?.querySelector(inner);
    const find = () => inner
        ? [...document.querySelectorAll(`${outer} div`)].map(inside).find(Boolean)
        : document.querySelector(outer);
    const text = () => find()?.textContent;
    const before = text();
    window.answered = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`no answer at ${selector}`)), 30000);
        const start = event => {
            const look = () => text() !== undefined && text() !== before
                ? resolve(performance.now() - event.timeStamp) : requestAnimationFrame(look);
            look();
        };
        for (const kind of ["keydown", "pointerdown"])
            addEventListener(kind, start, {once: true, capture: true});
    });
}"""


def timed(app: App, act: Callable[[], None], answer: str) -> float:
    app.page.evaluate(STOPWATCH, answer)
    act()
    milliseconds: float = app.page.evaluate("window.answered")
    return milliseconds / 1000


def switch(app: App, title: str, answer: str) -> float:
    link = app.page.get_by_test_id("stSidebarNav").get_by_text(title, exact=True)
    seconds = timed(app, link.click, answer)
    app.settle()
    return seconds


def slide(app: App, key: str) -> float:
    slider = app.main.locator("[class*=st-key-slide-handling]").get_by_role("slider")
    seconds = timed(app, lambda: slider.press(key), FIGURE)
    app.settle()
    return seconds


def one_round(app: App, bare: App, times: Times) -> None:
    for title, answer in DRAWN.items():
        times[f"Switch to {title}"].append(switch(app, title, answer))
    for title in ("Plan", "Tariff"):
        times["Bare Streamlit: switch"].append(switch(bare, title, "h1"))
    for key in ("ArrowRight", "ArrowLeft"):
        times["Move a slider"].append(slide(app, key))
        times["Bare Streamlit: slider"].append(slide(bare, key))


def prepare_search(app: App, scenario: Scenario, page: str = "optimise") -> None:
    store = app.server.store
    owner = store.create(scenario).id
    store.set_preference(f"settings of {owner}", Settings(time_limit=600).model_dump())
    app.open(f"{page}?scenario={owner}")


def first_plan(newcomer: App, scenario: Scenario, page: str, button: str) -> float:
    """To its figures and its berths drawn, in a browser that has loaded only this one page."""
    prepare_search(newcomer, scenario, page)
    seconds = timed(newcomer, newcomer.button(button).click, FIRST_PLAN)
    newcomer.click("Stop")
    expect(newcomer.main).to_contain_text("Read the plan")
    newcomer.page.close()
    return seconds


def visitor(browser: Browser, server: Server) -> App:
    return App(browser.new_page(viewport={"width": 1366, "height": 768}), server)


def measure(browser: Browser, server: Server, peer: Server) -> tuple[Times, Times]:
    scenario = week_scenario(50, seed=1)
    app, bare = visitor(browser, server), visitor(browser, peer)
    app.open("tariff", scenario, solve(scenario, Settings(time_limit=1)))
    bare.open()
    one_round(app, bare, defaultdict(list))  # loads each page's scripts, once per visit
    idle: Times = defaultdict(list)
    busy: Times = defaultdict(list)
    for _ in range(ROUNDS):
        one_round(app, bare, idle)
    for page, button in [("optimise", "Optimise"), ("", "Make a plan")] * ROUNDS:
        seconds = first_plan(visitor(browser, server), scenario, page, button)
        idle[f"First plan, after {button}"].append(seconds)
    others = [visitor(browser, server) for _ in range(5)]
    for other in others:
        other.skip_charts()
        prepare_search(other, scenario)
    for other in others:
        other.click("Optimise")
    for _ in range(ROUNDS):
        one_round(app, bare, busy)
    for other in others:
        expect(other.main).to_contain_text("Searching")
    return idle, busy


def spread(seconds: list[float]) -> str:
    return f"{statistics.median(seconds):.2f} ({max(seconds):.2f})" if seconds else ""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "bare.py")
        script.write_text(BARE)
        shutil.copytree(ROOT / ".streamlit", Path(folder, ".streamlit"))
        with (
            Server(Path(folder, "bcap")) as server,
            Server(Path(folder, "bare"), streamlit(script)) as peer,
            chromium() as browser,
        ):
            idle, busy = measure(browser, server, peer)
    print("| seconds: median (slowest) | idle | five searches going |\n|---|---|---|")
    for action in sorted(idle):
        print(f"| {action} | {spread(idle[action])} | {spread(busy[action])} |")


if __name__ == "__main__":
    main()
