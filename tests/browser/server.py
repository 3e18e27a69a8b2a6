"""The dashboard, served from this checkout on a free local port."""

import os
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path

from bcap.store import Store

ROOT = Path(__file__).parents[2]


class Server:
    def __init__(self, home: Path, script: Path = ROOT / "app.py") -> None:
        self.home, self.script = Path(home), script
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
        command = [sys.executable, "-m", "streamlit", "run", str(self.script)]
        options = ["--server.headless=true", "--server.address=127.0.0.1"]
        with self.log.open("ab") as log:
            self._process = subprocess.Popen(
                [*command, *options, f"--server.port={self.port}"],
                cwd=self.home,
                env={**os.environ, "BCAP_HOME": str(self.home)},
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
