import json
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from bcap.cli.main import main
from tests.files.two_calls import plan_data, scenario_data


@dataclass
class Done:
    status: int
    out: str
    err: str


@pytest.fixture
def bcap(tmp_path, monkeypatch, capsys):
    """Runs the command in a folder that holds week.json and its plan, old.json."""
    monkeypatch.chdir(tmp_path)
    Path("week.json").write_text(json.dumps(scenario_data()))
    Path("old.json").write_text(json.dumps(plan_data()))

    def run(words, *more):
        monkeypatch.setattr(sys, "argv", ["bcap", *words.split(), *map(str, more)])
        with pytest.raises(SystemExit) as ending:
            main()
        return Done(ending.value.code or 0, *capsys.readouterr())

    return run
