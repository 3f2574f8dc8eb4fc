"""A phone's file_contexts, for labelling the files of its partitions."""

from __future__ import annotations

import re
import stat
import struct
from pathlib import Path

COMPILED_MAGIC = 0xF97CFF8A
TYPES = {"--": stat.S_IFREG, "-d": stat.S_IFDIR, "-c": stat.S_IFCHR, "-b": stat.S_IFBLK,
         "-l": stat.S_IFLNK, "-s": stat.S_IFSOCK, "-p": stat.S_IFIFO}


def as_text(data: bytes) -> str:
    """Android 7 reads the text too, and only that can have a controller's name replaced."""
    at = 0

    def take(count: int) -> bytes:
        nonlocal at
        at += count
        return data[at - count:at]

    def word() -> int:
        return int(struct.unpack("<I", take(4))[0])

    if len(data) < 8 or word() != COMPILED_MAGIC:
        return data.decode(errors="replace")
    version, lines = word(), []
    if version >= 2:
        take(word())
    for _ in range(word()):
        take(word() + 1)
    for _ in range(word()):
        context, pattern, kind = take(word())[:-1].decode(), take(word())[:-1].decode(), word()
        take(12 if version >= 4 else 8)
        take(word())
        take(word())
        lines.append(f"{pattern} {next((flag for flag in TYPES if TYPES[flag] == kind), '')} {context}\n")
    return "".join(lines)


class Labels:
    def __init__(self, root: Path) -> None:
        file = next((root / name for name in ("file_contexts.bin", "file_contexts")
                     if (root / name).is_file()), None)
        lines = [line.split() for line in as_text(file.read_bytes()).splitlines()] if file else []
        lines = [words for words in lines if len(words) > 1 and not words[0].startswith("#")]
        lines.sort(key=lambda words: not re.search(r"(?<!\\)[.^$?*+|[({]", words[0]))
        self.entries = [(re.compile(words[0].replace("[:digit:]", "0-9")), TYPES.get(words[1], 0), words[-1])
                        for words in reversed(lines) if not words[0].startswith(("/dev/", "/sys/"))]

    def of(self, path: str, kind: int) -> str | None:
        """A plain entry beats any other, and otherwise the last match wins."""
        for pattern, its_kind, context in self.entries:
            if its_kind in (0, kind) and pattern.fullmatch(path):
                return None if context == "<<none>>" else context
        return None
