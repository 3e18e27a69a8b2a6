"""The dashboard, served from this checkout on a free local port."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from http.client import HTTPConnection
from pathlib import Path

from bcap.store import Store

ROOT = Path(__file__).parents[2]


def streamlit(script: Path) -> list[str]:
    command = [sys.executable, "-m", "streamlit", "run", str(script)]
    return [*command, "--server.address", "127.0.0.1", "--server.port"]


class Server:
    """`command` ends just before the port's number."""

    def __init__(self, home: Path, command: Sequence[str | Path] = ()) -> None:
        self.home, self.command = Path(home), command or streamlit(ROOT / "app.py")
        self.home.mkdir(parents=True, exist_ok=True)
        self.log = self.home / "server.log"
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port: int = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"

    @property
    def store(self) -> Store:
        return Store(self.home / "bcap.sqlite3")

    def __enter__(self) -> "Server":
        settings = {"BCAP_HOME": str(self.home), "STREAMLIT_SERVER_HEADLESS": "true"}
        with self.log.open("ab") as log:
            self._process = subprocess.Popen(
                [*self.command, str(self.port)],
                cwd=self.home,
                env=os.environ | settings,
                stdout=log,
                stderr=log,
            )
        deadline = time.monotonic() + 120
        while not self._answers():
            if self._process.poll() is not None or time.monotonic() > deadline:
                self.__exit__()
                raise RuntimeError(f"the dashboard did not start:\n{self.log.read_text()}")
            time.sleep(0.1)
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()

    def restart(self) -> None:
        """Kill the server, as a power cut would, and start it again at the same address."""
        self.__exit__()
        self.__enter__()

    def _answers(self) -> bool:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=5)
        try:
            connection.request("GET", "/_stcore/health")
            return connection.getresponse().status == 200
        except OSError:
            return False
        finally:
            connection.close()
