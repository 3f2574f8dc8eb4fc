"""The card: a GPT disk with the partitions that the phone's files name, filled and labelled."""

from __future__ import annotations

import os
import re
import stat
import struct
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

from common import run
from labels import Labels

MIB, BLOCK = 1 << 20, 4096
VERITY_BYTES = 32768
FOOTER_BYTES = 16384
SHELL = 2000
# The phones' own checkers refuse the features that mke2fs has gained since.
EXT4 = "none,has_journal,ext_attr,resize_inode,dir_index,filetype,extent,sparse_super,large_file,uninit_bg"


@dataclass
class Partition:
    name: str
    source: str  # as the files write it
    directory: str = ""
    type: str = "emmc"
    options: str = ""
    flags: list[str] = field(default_factory=list)
    number: int = 0
    files: dict[str, Path | str | None] = field(default_factory=dict)  # a file, a link's target, a directory

    def has(self, *wanted: str) -> bool:
        return any(flag.split("=")[0] in wanted for flag in self.flags)


def link_target(file: Path) -> str | None:
    """A copy that has been through git or a zip file may hold a link as a file with its target."""
    if file.is_symlink():
        return os.readlink(file)
    if not file.is_file() or file.stat().st_size > 200:
        return None
    text = file.read_bytes().decode("latin-1")
    is_path = re.fullmatch(r"[\w@+./-]+", text, re.ASCII)
    return text if is_path and (text[0] == "/" or (file.parent / text).is_file()) else None


def read_folder(folder: Path) -> dict[str, Path | str | None]:
    files: dict[str, Path | str | None] = {}
    for file in sorted(folder.rglob("*")):
        name = str(file.relative_to(folder))
        if re.search(r'["\r\n]', f"{file}{link_target(file)}"):
            print(f"left out, for its name: {name!r}", file=sys.stderr)
        elif name != "lost+found" and (file.is_symlink() or file.is_file() or file.is_dir()):
            files[name] = link_target(file) or (file if file.is_file() else None)
    return files


def fill(image: Path, partition: Partition, labels: Labels) -> None:
    """debugfs needs no privilege. A copy has lost its owners and modes, so Android's usual ones go in."""
    script = []
    for name, source in ({"": None, "lost+found": None} | partition.files).items():
        kind = stat.S_IFDIR if source is None else stat.S_IFLNK if isinstance(source, str) else stat.S_IFREG
        is_program = re.match(r"(vendor/)?x?bin(/|$)", name) is not None
        mode = 0o777 if kind == stat.S_IFLNK else 0o755 if is_program or source is None else 0o644
        directory, base = os.path.split(name)
        script.append(f'cd "/{directory}"')
        if kind == stat.S_IFREG:
            script.append(f'write "{source}" "{base}"')
        elif kind == stat.S_IFLNK:
            script.append(f'symlink "{base}" "{source}"')
        elif name not in ("", "lost+found"):
            script.append(f'mkdir "{base}"')
        script += [f'sif "/{name}" mode 0{kind | mode:o}', f'sif "/{name}" uid 0',
                   f'sif "/{name}" gid {SHELL * is_program}']
        if label := labels.of(f"{partition.directory}/{name}".rstrip("/"), kind):
            script.append(f'ea_set "/{name}" security.selinux {label}')
    done = subprocess.run(["debugfs", "-w", "-f", "-", image], input="\n".join(script) + "\n",
                          text=True, errors="replace", stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    if done.returncode or len(done.stderr.splitlines()) > 1:  # the first line is its version
        sys.exit(f"cannot fill {partition.directory}:\n{done.stderr[:1000]}")


class Verity:
    """A rebuilt partition has other hashes, and so needs a key of our own."""

    def __init__(self, work: Path, release: float) -> None:
        self.private, self.release = work / "verity.pem", release
        run("openssl", "genrsa", "-out", self.private, 2048)
        modulus = int(run("openssl", "rsa", "-in", self.private, "-noout", "-modulus").split("=")[1], 16)
        self.key = (struct.pack("<II", 64, -pow(modulus, -1, 2**32) % 2**32) + modulus.to_bytes(256, "little")
                    + pow(2, 4096, modulus).to_bytes(256, "little") + struct.pack("<I", 65537))

    def sign(self, image: Path, device: str) -> None:
        blocks = image.stat().st_size // BLOCK
        tree = blocks if self.release >= 7 else blocks + VERITY_BYTES // BLOCK
        root = run("veritysetup", "format", "--no-superblock", "--salt=5a5a", f"--data-blocks={blocks}",
                   f"--hash-offset={tree * BLOCK}", image, image).split()[-1]
        table = f"1 {device} {device} {BLOCK} {BLOCK} {blocks} {tree} sha256 {root} 5a5a".encode()
        signature = subprocess.run(["openssl", "dgst", "-sha256" if self.release > 5 else "-sha1", "-sign",
                                    self.private], input=table, capture_output=True, check=True).stdout
        with image.open("r+b") as file:
            file.seek(image.stat().st_size if self.release >= 7 else blocks * BLOCK)
            file.write((struct.pack("<II", 0xB001B001, 0) + signature + struct.pack("<I", len(table))
                        + table).ljust(VERITY_BYTES, b"\0"))


def make_partition(image: Path, partition: Partition, labels: Labels, verity: Verity, is_blank: bool) -> None:
    used = sum(source.stat().st_size + BLOCK if isinstance(source, Path) else BLOCK
               for source in partition.files.values())
    size = (used * 11 // 10 // MIB + (1 if partition.type == "emmc" else 64)) * MIB
    with image.open("wb") as file:
        file.truncate(size)
    if partition.type == "vfat" and not is_blank:
        run("mkfs.vfat", image)
    elif partition.type == "f2fs" and not is_blank:
        run("mkfs.f2fs", "-q", image, (size - FOOTER_BYTES) // 512)
    elif partition.type.startswith("ext") and not is_blank:
        features = EXT4 + ",encrypt" * partition.has("fileencryption")
        run("mke2fs", "-qF", "-t", partition.type, "-b", BLOCK, "-I", 256, "-N", len(partition.files) + 8192,
            *(["-O", features] if partition.type == "ext4" else []), "-E", "root_owner=0:0", image,
            (size - FOOTER_BYTES * (not partition.has("verify"))) // BLOCK)
        fill(image, partition, labels)
        if "journal_async_commit" in partition.options:  # today's ext4 refuses it with data=ordered
            run("tune2fs", "-o", "journal_data_writeback", image)
        if partition.has("verify"):
            verity.sign(image, partition.source)


def make_card(card: Path, partitions: list[Partition], labels: Labels, verity: Verity, blank: list[str]) -> None:
    image, table, start = card.with_suffix(".part"), "label: gpt\n", MIB
    for partition in partitions:
        make_partition(image, partition, labels, verity, partition.directory in blank)
        size = image.stat().st_size
        run("dd", f"if={image}", f"of={card}", "bs=1M", f"seek={start // MIB}", "conv=sparse,notrunc")
        table += f'{card}{partition.number}: start={start // 512}, size={size // 512}, name="{partition.name}"\n'
        start += (size + MIB - 1) // MIB * MIB
    image.unlink()
    os.truncate(card, 1 << (start + MIB).bit_length())  # QEMU wants a power of two
    run("sfdisk", "-q", "--no-tell-kernel", "--wipe=never", "--wipe-partitions=never", card, text=table)
