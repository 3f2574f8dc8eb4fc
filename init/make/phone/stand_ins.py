"""Booting a ramdisk by itself, with the armel init and a stand-in for every program.

No file of the ramdisk is edited. The machine is built to fit them: an SD card that has the
partitions which they mount, below a platform device of the name that they expect. It prints what
was mounted, and who each program ran as.

The folder may also hold system/, which goes onto that partition, and proc/cpuinfo.
"""

from __future__ import annotations

import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from common import HERE, add_tools, boot_command, make_device_tree, pack, plan, planned_commands, run, statements

MODULES = "crc32c_generic ext4 vfat nls_cp437 nls_ascii nls_utf8 sdhci_pci"
PARTITION_MIB = 8
CARD_MIB = 512  # QEMU wants a power of two


@dataclass
class Partition:
    source: str  # as the files write it
    directory: str
    type: str
    options: str
    name: str = ""
    number: int = 0


def find_partitions(root: Path, commands: list[list[str]]) -> list[Partition]:
    """Those that this boot mounts, and that Debian's kernel has a file system for."""
    wanted: list[Partition] = []
    for words in commands:
        if words[0] == "mount" and len(words) > 3:
            wanted.append(Partition(words[2], words[3], words[1], " ".join(words[4:])))
        elif words[0] == "mount_all" and (fstab := root / words[1].lstrip("/")).is_file():
            wanted += [Partition(line[0], line[1], line[2], line[3]) for line in statements(fstab) if len(line) > 4]
    found: dict[str, Partition] = {}
    for partition in wanted:
        link = root / partition.source.lstrip("/")  # as MediaTek's kernel makes them
        device = os.readlink(link) if link.is_symlink() else partition.source
        numbered = re.fullmatch(r"/dev/block/(?:mmcblk0|.*/by-num/)p(\d+)", device)
        named = re.fullmatch(r"(?:/?e?mmc@|/dev/block/.*/by-name/)(.+)", partition.source)
        if (numbered or named) and re.fullmatch(r"ext[234]|vfat", partition.type):
            partition.number = int(numbered[1]) if numbered else 0
            partition.name = named[1] if named else f"p{partition.number}"
            found.setdefault(partition.name, partition)
    free = (n for n in range(1, 128) if n not in {p.number for p in found.values()})
    for partition in found.values():
        partition.number = partition.number or next(free)
    return list(found.values())


def add_stand_ins(root: Path, commands: list[list[str]]) -> None:
    """A daemon's stand-in stays; any other ends at once."""
    programs = {"/system/bin/e2fsck"}
    programs |= {words[words.index("--") + 1 if "--" in words else 1]
                 for words in commands if words[0] == "exec"}
    daemons: list[str] = []
    for words in (line for file in sorted(root.glob("*.rc")) for line in statements(file)):
        if words[0] == "service" and len(words) > 2:
            programs.add(words[2])
            daemons.append(" ".join(words[2:]))
        elif words[0] == "oneshot" and daemons:
            daemons[-1] = ""
    (root / ".phone/daemons").write_text("".join(f"{line}\n" for line in daemons if line))
    for program in programs:
        path = root / re.sub(r"^/vendor/", "system/vendor/", os.path.normpath("/" + program)).lstrip("/")
        if path.name in ("init", "ueventd") or not path.parent.resolve().is_relative_to(root):
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.is_dir():
            path.unlink(missing_ok=True)
            shutil.copyfile(HERE / "stand-in.sh", path)
            path.chmod(0o755)


def make_card(card: Path, partitions: list[Partition], system: Path) -> None:
    with card.open("wb") as file:
        file.truncate(CARD_MIB << 20)
    starts = [(1 + index * PARTITION_MIB) << 20 for index in range(len(partitions))]
    table = "".join(f'{card}{p.number}: start={start // 512}, size={PARTITION_MIB}MiB, name="{p.name}"\n'
                    for p, start in zip(partitions, starts))
    run("sfdisk", "-q", "--no-tell-kernel", card, text="label: gpt\n" + table)
    for partition, start in zip(partitions, starts):
        if partition.type == "vfat":
            run("mkfs.vfat", "-F", 12, "-s", 16, "--offset", start // 512, card, PARTITION_MIB << 10)
            continue
        contents = ["-d", system] if partition.directory == "/system" else []
        run("mke2fs", "-qF", "-t", partition.type, *contents, "-E", f"offset={start}", card,
            f"{PARTITION_MIB}M")
        if "journal_async_commit" in partition.options:  # today's ext4 refuses it with data=ordered
            run("tune2fs", "-o", "journal_data_writeback", f"{card}?offset={start}")


def write_vendor_tables(proc: Path, partitions: list[Partition]) -> None:
    """Debian's kernel has neither table, so the machine lays these over /proc."""
    if any("emmc@" in p.source for p in partitions):
        rows = [f'mmcblk0p{p.number}: 00800000 00000200 "{p.name}"\n' for p in partitions]
        (proc / "emmc").write_text("dev:        size     erasesize name\n" + "".join(rows))
    if any(p.source.startswith("mmc@") for p in partitions):
        rows = [f" 179 {p.number} 8192 mmcblk0p{p.number}\t{p.name}\n" for p in partitions]
        (proc / "partitions").write_text("major minor  #blocks  name\talias\n\n" + "".join(rows))


def lay_out(work: Path, init: Path, cmdline: str) -> list[Partition]:
    root, tools = work / "root", work / "root/.phone"
    if any((root / name).is_symlink() for name in ("system", "proc", "sbin", ".phone")):
        sys.exit("system, proc and sbin must not be links")
    for directory in ("dev", "proc", "sys", "sbin", "system", ".phone/proc", ".phone/ran"):
        (root / directory).mkdir(parents=True, exist_ok=True)
    commands = planned_commands(plan(root, cmdline))
    partitions = find_partitions(root, commands)
    add_stand_ins(root, commands)
    if any(p.directory == "/system" for p in partitions):
        (root / "system").rename(work / "system")
        (root / "system").mkdir()
    (root / "proc").rename(tools / "tables")
    (root / "proc").mkdir()
    write_vendor_tables(tools / "tables", partitions)
    (root / "init").unlink(missing_ok=True)
    shutil.copy(init, root / "init")
    if not (root / "sbin/ueventd").is_symlink():
        (root / "sbin/ueventd").unlink(missing_ok=True)
        (root / "sbin/ueventd").symlink_to("../init")
    add_tools("armhf", tools, MODULES, "machine.sh")
    return partitions


def boot(work: Path, init: Path, cmdline: str) -> bool:
    """Boots WORK/root, and returns true if the boot has settled."""
    partitions = lay_out(work, init, cmdline)
    make_card(work / "card.img", partitions, work / "system")
    names = re.findall(r"androidboot\.bootdevice=(\S+)", cmdline)
    names += re.findall(r"/dev/block/platform/([^/]+)/by-", " ".join(p.source for p in partitions))
    make_device_tree("armhf", work / "machine.dtb", names[0] if names else "sdhci")
    pack(work / "root", work / "ramdisk")
    console = run("timeout", os.environ.get("PHONE_SECONDS", "240"),
                  *boot_command("armhf", work / "ramdisk", work / "card.img", work / "machine.dtb",
                                f"{cmdline} loglevel=1 rdinit=/.phone/machine.sh"))
    print(console)
    return re.search(r"(?m)^the boot has settled", console) is not None
