"""The dashboard's pages, in the order of a planner's work."""

from pathlib import Path

import streamlit as st

HOME = "vessels"
_SECTIONS = {
    "Make a plan": {
        "vessels": ("Vessels", "directions_boat"),
        "terminal": ("Terminal", "anchor"),
        "tariff": ("Tariff", "payments"),
        "optimise": ("Optimise", "play_circle"),
        "plan": ("Plan", "view_timeline"),
    },
    "Through the week": {
        "adjust": ("Adjust", "drag_pan"),
        "replan": ("Replan", "update"),
        "scenarios": ("Scenarios", "folder_open"),
    },
    "Study": {
        "tradeoff": ("Trade-off", "balance"),
        "what_if": ("What if", "tune"),
        "paper": ("The paper", "science"),
    },
}
_PAGES = {name: page for section in _SECTIONS.values() for name, page in section.items()}


def folder() -> Path:
    """The checkout has pages/ beside the package, and the wheel has it inside."""
    package = Path(__file__).parents[1]
    return next(
        place / "pages"
        for place in (package / "dashboard", package.parent)
        if (place / "app.py").exists()
    )


def script(name: str) -> Path:
    return folder() / f"{name}.py"


def page(name: str) -> st.Page:
    title, icon = _PAGES[name]
    return st.Page(
        script(name),
        title=title,
        icon=f":material/{icon}:",
        url_path="home" if name == HOME else name,
        default=name == HOME,
    )


def menu() -> st.Page:
    """Draw the menu, and return the page that the browser asks for."""
    sections = {heading: [page(name) for name in names] for heading, names in _SECTIONS.items()}
    # Streamlit serves the home page at / only, and would not find it under its own name.
    alias = st.Page(
        lambda: st.switch_page(page(HOME)), url_path=HOME, visibility="hidden", title=HOME
    )
    next(iter(sections.values())).append(alias)
    return st.navigation(sections, expanded=True)
