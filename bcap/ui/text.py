"""Users' text, made safe for the many places where Streamlit reads Markdown."""

import re
from collections.abc import Mapping

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns addresses into links, and :names: and arrows into pictures, even when they are
# escaped. An invisible joiner after their first character stops it.
_STILL_SPECIAL = re.compile(
    r":(?=//|[\w+/-]+:)|www(?=\.)|@|-(?=[->])|<(?=[-=])|[>~](?==)", re.IGNORECASE
)


def plain(text: object) -> str:
    """Markdown that shows exactly this text, on one line."""
    joined = _STILL_SPECIAL.sub("\\g<0>\u2060", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", joined)


def relabelled(problem: str, labels: Mapping[str, str]) -> str:
    """The model names a field as files do; a page has its own label for it."""
    # Only keys that no sentence would hold: one that heads the problem, or has an underscore.
    return re.sub(r"^\w+(?=: )|\b[a-z]+_[a-z_]+\b", lambda key: labels.get(key[0], key[0]), problem)


def file_stem(name: str) -> str:
    """A name that every system takes for a file."""
    return re.sub(r"[^\w-]+", "-", name).strip("-")[:60] or "bcap"
