import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "bcap",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("bcap")


@pytest.fixture(autouse=True)
def bcap_home(tmp_path_factory, monkeypatch):
    """Keep every test out of the user's own data folder."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("BCAP_HOME", str(home))
    return home
