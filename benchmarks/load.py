"""Time and peak memory of each step at a usual week and at ten times it, and of refusals.

    python benchmarks/load.py

Each measurement has a process of its own, and this one stays small, because a child's peak memory
starts from its parent's. Needs Linux or macOS. All scenarios are synthetic.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

STEPS = Path(__file__).with_name("load_steps.py")


def measured(*arguments: str | Path) -> tuple[int, str, float, float]:
    """A Python process's exit status, output, seconds and peak megabytes."""
    began = time.perf_counter()
    command = [sys.executable, *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
        assert child.stdout is not None
        output = child.stdout.read().decode()
        _, status, usage = os.wait4(child.pid, 0)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    return os.waitstatus_to_exitcode(status), output, time.perf_counter() - began, megabytes


def step(*arguments: str | Path) -> tuple[str, float]:
    status, output, _, megabytes = measured(STEPS, *arguments)
    if status:
        sys.exit(output)
    return output.strip(), megabytes


def main(folder: Path) -> None:
    names = step("prepare", folder)[0].splitlines()
    print("| Step | 40 vessels | 400 vessels |\n|---|---|---|")
    for name in names:
        results = (step(name, folder / size) for size in ("40", "400"))
        print(f"| {name} |", *(f"{said} s, {peak:.0f} MB |" for said, peak in results), flush=True)
    print("\n| `bcap plan` on | Exit status | Seconds | MB |\n|---|---|---|---|")
    for path in sorted((folder / "refused").iterdir()):
        status, said, seconds, peak = measured("-m", "bcap", "plan", path)
        print(f"| {path.name} | {status} | {seconds:.1f} | {peak:.0f} |", flush=True)
        print(said.splitlines()[0].removeprefix(f"{path.parent}/"), file=sys.stderr)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
