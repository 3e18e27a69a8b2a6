"""Reading and writing whole files, with failures that a planner can act on."""

import os
import secrets
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bcap.model.errors import InputError

AnyPath = str | os.PathLike[str]


def read_bytes(path: AnyPath, most: int) -> bytes:
    """A file's content, cut at `most` + 1 bytes so that the caller can tell it is too large."""
    try:
        if Path(path).is_dir():
            raise InputError(f"{path}: is a folder, not a file")
        with Path(path).open("rb") as file:
            return file.read(most + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None


def file_ending(path: AnyPath, allowed: Collection[str]) -> str:
    ending = Path(path).suffix.lower()
    if ending not in allowed:
        endings = " or ".join(", ".join(allowed).rsplit(", ", 1))
        raise InputError(f"{path}: cannot be written: its name must end in {endings}")
    return ending


def require_writable(path: AnyPath) -> None:
    """Raise now what `write_atomically` would raise after a long search."""
    with _draft_beside(path) as (draft, _):
        draft.touch(exist_ok=False)


def write_atomically(path: AnyPath, content: bytes) -> None:
    """Replace the file in one step, so that it is either as it was or complete."""
    with _draft_beside(path) as (draft, target):
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


@contextmanager
def _draft_beside(path: AnyPath) -> Iterator[tuple[Path, Path]]:
    """A free name in the target's folder, and the target with its links followed."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".bcap-{secrets.token_hex(6)}.tmp"
    try:
        if obstacle := _obstacle(target):
            raise InputError(f"{path}: cannot be written: {obstacle}")
        yield draft, target
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _obstacle(target: Path) -> str | None:
    if not target.parent.is_dir():
        return f"there is no folder {target.parent}"
    if not target.exists():
        return None
    if not target.is_file():
        return "it is a folder" if target.is_dir() else "it is not an ordinary file"
    try:
        # Renaming over a read-only file would succeed, against its owner's wish.
        target.open("ab").close()
    except PermissionError:
        return "it is read-only, or open in another program such as Excel"
    return None
