"""How long a vessel list takes to read, beside pandas, and how soon a huge one is refused.

Run `python -m benchmarks.reading`. The lists are synthetic, in a port's style. Every reading has a
fresh process, so no cache is warm. pandas is told the format and checks nothing.
"""

import csv
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

import xlsxwriter

ROWS, TOO_MANY, ROUNDS = 5_000, 200_000, 3
HEADER = ("Call no", "Vessel", "ETA", "ETD", "LOA", "Draught", "NRT", "Disch.", "Load", "Berth")
DATES = "%d/%m/%Y %H:%M"
# Each is run as `python -c CODE FILE` and prints how many calls it read.
READERS = {
    "bcap": """
import pathlib, sys
from bcap.files.lists.reader import read_list
from bcap.model.errors import InputError
try:
    print(len(read_list(pathlib.Path(sys.argv[1])).vessels))
except InputError:
    print("refused")
""",
    "pandas": f"""
import sys, pandas
if sys.argv[1].endswith(".csv"):
    calls = pandas.read_csv(
        sys.argv[1], sep=";", decimal=",", parse_dates=["ETA", "ETD"], date_format="{DATES}"
    )
else:
    calls = pandas.read_excel(sys.argv[1], engine="calamine")
print(len(calls))
""",
}


def calls(count: int) -> Iterator[list[str | float | datetime]]:
    chance = random.Random(1)
    for number in range(count):
        eta = datetime(2027, 1, 4) + timedelta(minutes=100 * number + chance.randrange(100))
        length = chance.randrange(1400, 4000) / 10
        sizes = [length, round(6 + length / 45, 1), round(length**2 * 0.45)]
        moves = [chance.randrange(100, 2000) for _ in range(2)]
        names = [f"C{number:06}", f"SHIP {chance.randrange(900)}"]
        yield [*names, eta, eta + timedelta(hours=20), *sizes, *moves, f"B{number % 6 + 1}"]


def write_csv(path: Path, count: int) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file, delimiter=";")
        writer.writerow(HEADER)
        writer.writerows(
            [f"{v:{DATES}}" if isinstance(v, datetime) else str(v).replace(".", ",") for v in call]
            for call in calls(count)
        )


def write_xlsx(path: Path, count: int) -> None:
    options = {"default_date_format": "dd/mm/yyyy hh:mm", "constant_memory": count > ROWS}
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        for place, call in enumerate(calls(count), 1):
            sheet.write_row(place, 0, call)


def timed(reader: str, path: Path) -> tuple[float, str]:
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", READERS[reader], path], capture_output=True, text=True, check=True
    )
    return time.perf_counter() - began, done.stdout.strip()


def main() -> None:
    print("| file | rows | reader | calls | seconds |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for count in (ROWS, TOO_MANY):
            for ending, write in (("csv", write_csv), ("xlsx", write_xlsx)):
                path = Path(folder, f"{count}.{ending}")
                write(path, count)
                for reader in READERS if count == ROWS else ["bcap"]:
                    runs = [timed(reader, path) for _ in range(ROUNDS)]
                    median = statistics.median(seconds for seconds, _ in runs)
                    print(f"| {ending} | {count:,} | {reader} | {runs[0][1]} | {median:.2f} |")


if __name__ == "__main__":
    main()
