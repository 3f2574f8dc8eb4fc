"""Signs file system images for dm-verity, as Android 5.0 to 9 expects them.

    verity.py key PRIVATE.pem VERITY_KEY
    verity.py sign PRIVATE.pem IMAGE DEVICE sha1|sha256 tree-first|metadata-first

A rebuilt partition has other hashes than the phone's, and so needs a key of our own. The work is
done by openssl and veritysetup.
"""

from __future__ import annotations

import os
import struct
import subprocess
import sys
from pathlib import Path

BLOCK = 4096
BLOCK_COUNT_OFFSET = 1028  # in the superblock of ext4
METADATA_BYTES = 32768
METADATA_MAGIC = 0xB001B001
SALT = "5a5a"


def run(*command: object, data: bytes = b"") -> bytes:
    return subprocess.run([str(word) for word in command], input=data, stdout=subprocess.PIPE, check=True).stdout


def make_key(private: Path, public: Path) -> None:
    """The public key has two numbers precomputed, for Montgomery's multiplication."""
    run("openssl", "genrsa", "-out", private, 2048)
    modulus = int(run("openssl", "rsa", "-in", private, "-noout", "-modulus").split(b"=")[1], 16)
    public.write_bytes(struct.pack("<II", 64, -pow(modulus, -1, 2**32) % 2**32) + modulus.to_bytes(256, "little")
                       + pow(2, 4096, modulus).to_bytes(256, "little") + struct.pack("<I", 65537))


def file_system_blocks(image: Path) -> int:
    """Init looks behind the file system. That may end before the image, since mke2fs drops a short last group."""
    with image.open("rb") as file:
        file.seek(BLOCK_COUNT_OFFSET)
        return int.from_bytes(file.read(4), "little")


def sign(private: Path, image: Path, device: str, digest: str, tree_first: bool, more: str = "") -> int:
    """Appends the hash tree and the signed table. Returns the offset of the metadata."""
    blocks = file_system_blocks(image)
    os.truncate(image, blocks * BLOCK)
    tree = blocks if tree_first else blocks + METADATA_BYTES // BLOCK
    root = run("veritysetup", "format", "--no-superblock", f"--salt={SALT}", f"--data-blocks={blocks}",
               f"--hash-offset={tree * BLOCK}", image, image).split()[-1].decode()
    table = f"1 {device} {device} {BLOCK} {BLOCK} {blocks} {tree} sha256 {root} {SALT}{more}".encode()
    signature = run("openssl", "dgst", f"-{digest}", "-sign", private, data=table)
    metadata = struct.pack("<II", METADATA_MAGIC, 0) + signature + struct.pack("<I", len(table)) + table
    offset = image.stat().st_size if tree_first else blocks * BLOCK
    with image.open("r+b") as file:
        file.seek(offset)
        file.write(metadata.ljust(METADATA_BYTES, b"\0"))
    return offset


def main(verb: str, private: str, *rest: str) -> None:
    if verb == "key":
        make_key(Path(private), Path(rest[0]))
    else:
        sign(Path(private), Path(rest[0]), rest[1], rest[2], rest[3] == "tree-first")


if __name__ == "__main__":
    main(*sys.argv[1:])
