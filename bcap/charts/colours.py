"""Colours that colour-blind readers can tell apart, on a light or a dark page."""

from bcap.model.scenario import Scenario

# From Okabe and Ito's palette.
BLUE, ORANGE, GREEN, RED, PURPLE = "#2B8CCB", "#E69F00", "#009E73", "#D55E00", "#CC79A7"
GREY = "#8A939E"
INK = "#14202B"

# Paul Tol's light scheme, which is made to carry dark labels.
_VESSELS = ("#77AADD", "#EE8866", "#EEDD88", "#FFAABB", "#44BB99", "#99DDFF", "#BBCC33")


def vessel_colours(scenario: Scenario) -> dict[str, str]:
    """A colour for each vessel. It follows the list, so it is the same in every plan and chart."""
    return {
        vessel.id: _VESSELS[place % len(_VESSELS)] for place, vessel in enumerate(scenario.vessels)
    }


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


EDGE = {"color": faded(INK, 0.55), "width": 0.7}  # of a vessel's bar
