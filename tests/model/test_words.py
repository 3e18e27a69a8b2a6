import pytest

from bcap.model.money import cost
from bcap.model.words import guarantee_text
from tests.files.two_calls import PLAN, SCENARIO


@pytest.mark.parametrize(
    "objective, gap, words",
    [
        ("balanced", 1200.1, "1,201 CNY"),
        ("port-time", 0.01, "0.1 port hours"),
        ("port-time", 0.3, "0.3 port hours"),
    ],
)
def test_a_gap_is_rounded_up_and_no_further(objective, gap, words):
    bound = {"cost": cost(SCENARIO, PLAN.visits, objective) - gap, "proven_optimal": False}
    plan = PLAN.changed(objective=objective, bound=bound)
    assert guarantee_text(SCENARIO, plan) == f"at most {words} from the best possible"
