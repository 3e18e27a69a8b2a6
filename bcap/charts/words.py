"""How figures and choices are spelt in charts and on pages."""

import html
from decimal import ROUND_UP, Context, Decimal

from bcap.files.lists.wording import counted
from bcap.model.settings import Objective, Solver

count = counted

OBJECTIVE_NAMES: dict[Objective, str] = {
    "balanced": "Balance profit and vessels' time",
    "profit": "Most profit",
    "port-time": "Least time in port",
    "min-profit": "Least profit (the paper's control)",
    "max-port-time": "Most time in port (the paper's control)",
}
SOLVER_NAMES: dict[Solver, str] = {
    "ga": "Genetic algorithm",
    "paper-ga": "The paper's genetic algorithm",
    "exact": "Exact search",
    "fcfs": "First come, first served",
}


def escape(text: str) -> str:
    """Users' text for Plotly, which would render its tags and fill in `%{...}`."""
    return html.escape(text, quote=False).replace("%{", "%&#123;")


def number(value: float, decimals: int = 0, signed: bool = False) -> str:
    """With thousands separators, and with no sign on what rounds to nothing."""
    value = round(value, decimals) or 0.0
    return f"{value:{'+' if signed and value else ''},.{decimals}f}"


def money(amount: float, currency: str, signed: bool = False) -> str:
    return f"{number(amount, 0, signed)} {currency}".strip()


def hours(amount: float, signed: bool = False) -> str:
    return f"{number(amount, 1, signed).removesuffix('.0')} h"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def cost_unit(objective: Objective, currency: str) -> str:
    return "port hours" if objective in ("port-time", "max-port-time") else currency


def at_most(value: float) -> str:
    """Rounded upwards to three digits, so that a guarantee stays true."""
    exact = Decimal(f"{value:.6f}")
    return f"{Context(prec=3, rounding=ROUND_UP).normalize(exact):,f}"
