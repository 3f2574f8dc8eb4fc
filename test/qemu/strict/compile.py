"""compile.py < file_contexts > file_contexts.bin, in version 4 of Android 7's format."""
import re
import struct
import sys


def blob(data):
    return struct.pack("<I", len(data)) + data


lines = [line.split() for line in sys.stdin]
lines.sort(key=lambda words: not re.search(r"[.^$?*+|[({]", words[0]))
types = {"--": 0o100000, "-c": 0o20000, "-b": 0o60000}
out = struct.pack("<II", 0xF97CFF8A, 4) + blob(b"8.38") + struct.pack("<I", 1) + blob(b"/dev") + b"\0"
out += struct.pack("<I", len(lines))
for words in lines:
    out += blob(words[-1].encode() + b"\0") + blob(words[0].encode() + b"\0")
    out += struct.pack("<IiII", types.get(words[1], 0), -1, 1, 0) + blob(b"compiled") + blob(b"")
sys.stdout.buffer.write(out)
