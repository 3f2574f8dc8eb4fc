"""Makes verified images, some of them spoilt, and the key that signed them."""
import os
import struct
import subprocess
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, os.environ["project"] + "/init/initrc/phone")
import verity

KEY = Path("../../key.pem")


def image(name, tree_first=False, digest="sha256", device="/dev/block/loop0", more="", spoil=None):
    subprocess.run(f"mke2fs -q -t ext4 -b 4096 -O ^has_journal -d ../../system {name} 256".split(),
                   check=True, capture_output=True)
    os.truncate(name, 300 * 4096)  # an image may be longer than its file system
    at = verity.sign(KEY, Path(name), device, digest, tree_first, more)
    data = bytearray(open(name, "rb").read())
    if spoil:
        spoil(data, at)
    open(name, "wb").write(data)


def put(offset, replacement):
    def spoil(data, at):
        data[at + offset:at + offset + len(replacement)] = replacement
    return spoil


def change_block(data, _):
    data[data.index(b"2998\n2999")] ^= 1


def cut(data, at):
    del data[at:]


verity.make_key(KEY, Path("../verity_key"))
image("good")
image("good-sha1", digest="sha1")
image("good-7", tree_first=True)
image("changed", spoil=change_block)
image("forged", spoil=put(100, b"forged"))
image("other", device="/dev/block/loop1")
image("lenient", more=" 1 ignore_corruption", spoil=put(100, b"forged"))
image("cut", spoil=cut)
image("long", spoil=put(264, struct.pack("<I", 0xFFFFFFF0)))
image("padded", spoil=put(264, struct.pack("<I", 900)))
image("disabled", spoil=put(0, b"VOFF"))
