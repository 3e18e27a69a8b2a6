import csv
import json
import tempfile
from io import StringIO
from pathlib import Path

import openpyxl
import pytest

from bcap.files.documents import plan_json, read_plan, scenario_json
from bcap.model.settings import SOLVERS
from tests.files.two_calls import PLAN, SCENARIO, with_first_call

AMBIGUOUS = "Ship,Due in,Boxes\nAlba,04/01/2027 08:00,600\nBrisa,05/02/2027 09:00,300\n"


def save(name, scenario):
    Path(name).write_text(scenario_json(scenario), encoding="utf-8")


@pytest.mark.parametrize("solver", SOLVERS)
def test_every_solver_writes_a_plan_that_checks(bcap, solver):
    done = bcap(f"plan week.json --objective port-time --solver {solver} --seed 4 --out p.json")
    assert done.status == 0, done.err
    plan = read_plan("p.json")
    # Each call gets two cranes at once: 11.5 h and 5 h.
    assert (plan.totals.port_hours, plan.settings.solver, plan.settings.seed) == (16.5, solver, 4)
    assert "Planned 2 of 2 vessels" in done.out
    assert bcap("check week.json p.json").status == 0


def test_the_same_seed_and_generations_give_the_same_file(bcap):
    week = Path(__file__).parents[2] / "sample_data/week.json"
    for name in ("a.json", "b.json"):
        assert bcap(f"plan --generations 3 --seed 5 --out {name}", week).status == 0
    assert read_plan("a.json").visits == read_plan("b.json").visits


def test_without_an_output_the_plan_is_printed(bcap):
    save("odd.json", with_first_call(name="[red]x\x1b[2J"))
    lines = bcap("plan odd.json --solver fcfs").out.splitlines()
    assert lines[0].split() == ["Vessel", "Berth", "Berthing", "Departure", "Cranes"]
    assert lines[1].startswith("[red]x [2J (0012)")
    assert "Mon 4 Jan 09:00  Mon 4 Jan 19:00" in lines[1]


def test_unplanned_vessels_exit_with_3_and_the_plan_is_still_written(bcap):
    save("deep.json", with_first_call(draft_m=15.2))
    done = bcap("plan deep.json --solver fcfs --out p.json")
    assert done.status == 3
    assert "Unplanned: 海燕 (0012): needs 15.2 m" in done.err
    assert bcap("check deep.json p.json").out == "p.json is valid: 1 planned, 1 unplanned.\n"


def test_pins_that_clash_are_named(bcap):
    pin = {"berth": "B1", "berthing": "2027-01-04T22:00"}
    save("pins.json", SCENARIO.changed(vessels=[v.changed(pin=pin) for v in SCENARIO.vessels]))
    done = bcap("plan pins.json --solver fcfs")
    assert done.status == 3
    assert done.err.startswith("Pins clash: ")
    assert "0012" in done.err.splitlines()[0] and "V2" in done.err.splitlines()[0]


def test_check_lists_each_broken_rule_and_exits_with_1(bcap):
    save("big.json", with_first_call(draft_m=15, length_m=301))
    done = bcap("check big.json old.json")
    assert done.status == 1
    assert done.out.splitlines() == [
        "海燕 (0012) is 301 m long; B1 has 300 m",
        "海燕 (0012) needs 15 m of water; B1 has 14 m",
    ]


def test_a_list_is_planned_at_the_default_or_a_lent_terminal(bcap):
    Path("calls.csv").write_text("id,eta,moves,max_cranes\nV1,2030-06-14 08:00,600,2\n")
    assert bcap("plan calls.csv --solver fcfs --out p.json").status == 0
    assert read_plan("p.json").visits[0].cranes[0].startswith("QC0")
    done = bcap("plan calls.csv --terminal week.json --solver fcfs --out p.json")
    assert "estimat" in done.err.lower()
    (visit,) = read_plan("p.json").visits
    assert (visit.cranes, f"{visit.berthing}") == (("QC1", "QC2"), "2030-06-14 09:00:00")
    assert bcap("check calls.csv p.json --terminal week.json").status == 0


def test_import_and_plan_take_the_same_help_with_a_list(bcap):
    Path("calls.csv").write_text(AMBIGUOUS)
    for command in ("import calls.csv", "plan calls.csv --solver fcfs"):
        unsettled = bcap(f"{command} --map", "eta=Due in")
        assert (unsettled.status, "--dates" in unsettled.err) == (2, True)
        settled = bcap(f"{command} --dates mdy --map", "eta=Due in")
        assert settled.status == 0
        assert "2027-04-01" in settled.out or "Thu 1 Apr" in settled.out


def test_import_prints_the_good_rows_and_names_the_bad_one(bcap):
    text = "id,name,eta\n0012,海燕,2027-01-04 08:00\nV2,Brisa,soon\n"
    Path("calls.csv").write_text(text, encoding="utf-8")
    done = bcap("import calls.csv")
    assert done.status == 0
    assert [(row["id"], row["name"]) for row in csv.DictReader(StringIO(done.out))] == [
        ("0012", "海燕")
    ]
    assert "row 3" in done.err.lower()


def test_a_replan_keeps_the_visit_under_way_and_the_old_objective(bcap):
    scenario = with_first_call()
    late = scenario.vessels[1].changed(eta="2027-01-05T02:00")
    save("late.json", scenario.changed(vessels=[scenario.vessels[0], late]))
    Path("old.json").write_text(plan_json(PLAN.changed(objective="port-time")), encoding="utf-8")
    replan = "plan late.json --previous old.json --now 2027-01-04T12:00 --generations 3 --out"
    done = bcap(replan, "new.json")
    assert "Vessels changed: 1\n  Brisa do Sul (V2): " in done.out
    plan = read_plan("new.json")
    assert (plan.visits_by_vessel()["0012"], plan.objective) == (PLAN.visits[0], "port-time")
    assert bcap(replan, "new.xlsx").status == 0
    assert openpyxl.load_workbook("new.xlsx")["Changes"]["A2"].value == "V2"


def test_every_command_takes_the_options_for_a_list(bcap):
    Path("calls.csv").write_bytes("Ship,ETA,LOA\n鷗,2027-01-04 08:00,18646\n".encode("big5"))
    assert "--estimate-bad" in bcap("import calls.csv").err
    options = "--encoding big5 --estimate-bad"
    assert "\n鷗,鷗,2027-01-04T08:00,250," in bcap(f"import calls.csv {options}").out
    assert bcap(f"plan calls.csv {options} --solver fcfs --out p.json").status == 0
    assert bcap(f"check calls.csv p.json {options}").status == 0
    assert bcap(f"tradeoff calls.csv {options} --time-limit 0.2 --out f.json").status == 0
    assert "not a workbook" in bcap(f"import calls.csv {options} --sheet Week").err


def test_a_replan_knows_a_vessels_second_call_after_the_first_has_left_the_list(bcap):
    first, second, third = (f"Tern,2027-01-{day} 08:00\n" for day in (14, 21, 28))
    Path("old.csv").write_text(f"Ship,ETA\n{first}{second}")
    Path("new.csv").write_text(f"Ship,ETA\n{second}{third}")
    assert bcap("plan old.csv --solver fcfs --out old.json").status == 0
    done = bcap("plan new.csv --solver fcfs --previous old.json --now 2027-01-18 --out new.json")
    assert "Vessels changed: 1\n  Tern (Tern #2): Berths at" in done.out
    kept = read_plan("old.json").visits_by_vessel()["Tern #2"].changed(vessel="Tern")
    assert read_plan("new.json").visits_by_vessel()["Tern"] == kept
    assert bcap("check new.csv new.json").status == 0


def test_a_tradeoff_writes_valid_plans_none_dominated(bcap):
    assert bcap("tradeoff week.json --time-limit 1 --out front.json").status == 0
    plans = json.loads(Path("front.json").read_text())["plans"]
    hours, profits = ([plan["totals"][key] for plan in plans] for key in ("port_hours", "profit"))
    assert len(plans) > 1
    assert (hours, profits) == (sorted(set(hours)), sorted(set(profits)))
    Path("last.json").write_text(json.dumps(plans[-1]))
    assert bcap("check week.json last.json").status == 0
    assert bcap("tradeoff week.json --time-limit 0.2 --out front.xlsx").status == 0
    assert openpyxl.load_workbook("front.xlsx")["Trade-off"]["B2"].value == 16.5


def test_the_experiment_prints_and_writes_one_table(bcap, monkeypatch):
    monkeypatch.setattr("bcap.studies.experiment.FLEETS", (5,))
    done = bcap("experiment --seeds 2 --time-limit 0.2 --out table.xlsx")
    assert done.status == 0, done.err
    _, *written = openpyxl.load_workbook("table.xlsx").active.values
    printed = [line.split() for line in done.out.splitlines()[1:9]]
    assert [line[:5] for line in printed] == [[*map(str, r[:4]), f"{r[4]:,}"] for r in written]
    assert printed[0][:4] == ["5", "profit", "paper-ga", "2"]
    assert "Minimum profit gives about the same" in done.out


def test_a_fault_of_bcaps_own_is_logged_and_not_taken_for_a_broken_rule(bcap, monkeypatch):
    monkeypatch.setattr("bcap.cli.check.check", lambda *_: 1 / 0)
    monkeypatch.setattr(tempfile, "tempdir", str(Path.cwd()))
    done = bcap("check week.json old.json")
    assert (done.status, "Traceback" in done.err) == (70, False)
    assert "Traceback" in next(Path().glob("bcap-*.log")).read_text()


def test_the_workbook_of_a_list_counts_the_rows_left_out(bcap):
    Path("list.csv").write_text("id,eta,moves\nA,2027-01-04 08:00,600\nB,2027-01-04 09:00,NaN\n")
    assert bcap("plan list.csv --solver fcfs --out plan.xlsx").status == 0
    assert openpyxl.load_workbook("plan.xlsx")["Gantt"]["A1"].value.startswith(
        "list (1 row left out): "
    )
