import errno
import os

import pytest

from bcap.files.disk import read_bytes, require_writable, write_atomically
from bcap.model.errors import InputError


@pytest.fixture
def existing(tmp_path):
    path = tmp_path / "plan.json"
    path.write_bytes(b"old")
    return path


def test_reading_stops_just_past_the_limit(existing):
    assert (read_bytes(existing, 1), read_bytes(existing, 3)) == (b"ol", b"old")


def test_a_full_disk_leaves_the_old_file_and_no_litter(existing, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"plan\.json: cannot be written: No space left"):
        write_atomically(existing, b"new")
    assert existing.read_bytes() == b"old"
    assert list(existing.parent.iterdir()) == [existing]


@pytest.mark.skipif(os.name == "nt", reason="links and modes are POSIX's")
def test_replacing_keeps_links_and_permissions(existing):
    existing.chmod(0o640)
    link = existing.with_name("latest.json")
    link.symlink_to(existing)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (existing.read_bytes(), existing.stat().st_mode & 0o777) == (b"new", 0o640)


def test_checking_an_output_changes_nothing(existing):
    require_writable(existing)
    require_writable(existing.with_name("other.json"))
    assert [path.read_bytes() for path in existing.parent.iterdir()] == [b"old"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("nowhere/plan.json", "there is no folder"),
        ("plan.json/plan.json", "there is no folder"),
        (".", "it is a folder"),
        ("x" * 300, "too long"),
    ],
)
def test_unwritable_places(existing, name, cause):
    with pytest.raises(InputError, match=f"cannot be written: .*{cause}"):
        require_writable(existing.parent / name)
