"""One figure of a sweep against the factor. These are ECharts options, as they fill in live."""

from collections.abc import Mapping, Sequence
from typing import Any

from bcap.charts.colours import BLUE, GREY, ORANGE


def sweep_chart(
    found: Mapping[float, float],
    values: Sequence[float],
    factor: str,
    today: float | None,
    bound: Mapping[float, float | None] | None = None,
    counted: bool = False,
) -> dict[str, Any]:
    """`values` are all that will be tried. A `counted` figure has whole numbers from 0."""
    series = [_line("Best plan found", found, BLUE) | {"symbol": "circle", "z": 3}]
    if today is not None and values[0] <= today <= values[-1]:
        series[0]["markLine"] = {
            "symbol": "none",
            "silent": True,
            "lineStyle": {"color": GREY},
            "label": {"formatter": "Today", "color": GREY, "textBorderWidth": 0},
            "data": [{"xAxis": today}],
        }
    if bound is not None:
        dashed = {"symbol": "diamond", "lineStyle": {"type": "dashed"}}
        series.append(_line("No plan can beat", bound, ORANGE) | dashed)
    ticks = {"customValues": list(values)}
    return {
        "animation": False,
        "grid": {"left": 8, "right": 24, "top": 44 if bound else 24, "bottom": 8},
        "legend": {"show": bound is not None, "top": 0, "left": 0},
        "tooltip": {"trigger": "axis", "valueFormatter": "localized"},
        "xAxis": {
            "type": "value",
            "min": values[0],
            "max": values[-1],
            "name": factor,
            "nameLocation": "middle",
            "nameGap": 30,
            "axisTick": ticks,
            "axisLabel": ticks | {"hideOverlap": True},
            "splitLine": {"show": False},
        },
        "yAxis": {"type": "value", **({"minInterval": 1} if counted else {"scale": True})},
        "series": series,
    }


def _line(name: str, figures: Mapping[float, float | None], colour: str) -> dict[str, Any]:
    data = [[x, None if y is None else round(y, 1)] for x, y in figures.items()]
    return {"name": name, "type": "line", "data": data, "color": colour, "symbolSize": 8}
