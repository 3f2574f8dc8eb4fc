#!/usr/bin/env python3
"""Boots an unpacked Android ramdisk with the armel init, on Debian's ARM kernel under QEMU.

No file of the ramdisk is edited. The machine is built to fit them: an SD card that has the
partitions which they mount, below a platform device of the name that they expect, and a stand-in
for every program. It prints what was mounted, and who each program ran as.

The folder may also hold system/, which goes onto that partition, and proc/cpuinfo.
Run it from the project's directory; `make phone` builds what it needs.
"""

from __future__ import annotations

import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

KERNEL = Path("out/kernel/armhf")
HERE = Path(__file__).parent
MODULES = """crc32c_generic crc16 mbcache jbd2 ext4 fat vfat nls_cp437 nls_ascii nls_utf8
    cqhci sdhci sdhci-pci""".split()
QEMU = "qemu-system-arm -accel tcg -m 512 -nodefaults -display none -nic none -no-reboot".split()
MACHINE = "virt,highmem=off"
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


def run(*command: object, text: str = "") -> str:
    done = subprocess.run([str(word) for word in command], input=text, capture_output=True,
                          text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def statements(path: Path) -> list[list[str]]:
    text = re.sub(r"\\\r?\n", " ", path.read_text(errors="replace"))
    lines = (re.sub(r"(^|\s)#.*", "", line).replace('"', "").split() for line in text.splitlines())
    return [words for words in lines if words]


def planned_commands(root: Path, cmdline: str) -> list[list[str]]:
    plan = run("out/initrc", "plan", "--root", root, "--cmdline", cmdline)
    return [line.replace('"', "").split() for line in re.findall(r"(?m)^/\S+:\d+ {5,}(.*)", plan)]


def find_partitions(root: Path, commands: list[list[str]]) -> list[Partition]:
    """Those that this boot mounts, and that Debian's kernel has a file system for."""
    wanted: list[Partition] = []
    for words in commands:
        if words[0] == "mount" and len(words) > 3:
            wanted.append(Partition(words[2], words[3], words[1], " ".join(words[4:])))
        elif words[0] == "mount_all" and (fstab := root / words[1].lstrip("/")).is_file():
            wanted += [Partition(*line[:4]) for line in statements(fstab) if len(line) > 4]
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


def make_device_tree(blob: Path, partitions: list[Partition], cmdline: str) -> None:
    """Puts the card's controller below a platform device that has the phone's name for it."""
    names = re.findall(r"androidboot\.bootdevice=(\S+)", cmdline)
    names += re.findall(r"/dev/block/platform/([^/]+)/by-", " ".join(p.source for p in partitions))
    run(*QEMU, "-M", f"{MACHINE},dumpdtb={blob}")
    bus = (names[0] if names else "sdhci") + """ { compatible = "simple-bus";
        #address-cells = <2>; #size-cells = <2>; ranges; """
    source = re.sub(r"(?s)\tpcie@.*?\n\t};", lambda node: f"{bus}{node[0]} }};",
                    run("dtc", "-I", "dtb", "-O", "dts", blob), count=1)
    run("dtc", "-I", "dts", "-O", "dtb", "-o", blob, text=source)


def lay_out(folder: Path, work: Path, init: Path, cmdline: str) -> list[Partition]:
    root, tools = work / "root", work / "root/.phone"
    shutil.copytree(folder, root, symlinks=True)
    if any((root / name).is_symlink() for name in ("system", "proc", "sbin", ".phone")):
        sys.exit("system, proc and sbin must not be links")
    for directory in ("dev", "proc", "sys", "sbin", "system", ".phone/proc", ".phone/ran"):
        (root / directory).mkdir(parents=True, exist_ok=True)
    root.chmod(0o755)
    commands = planned_commands(root, cmdline)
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
    shutil.copy("out/busybox/armhf/bin/busybox", tools)
    shutil.copy(HERE / "machine.sh", tools)
    (tools / "machine.sh").chmod(0o755)
    (tools / "sh").symlink_to("busybox")
    for order, module in enumerate(MODULES):
        for file in KERNEL.rglob(f"{module}.ko"):
            shutil.copy(file, tools / f"{order:02}.ko")
    return partitions


def boot(folder: Path, init: Path, cmdline: str, work: Path) -> str:
    partitions = lay_out(folder, work, init, cmdline)
    make_card(work / "card.img", partitions, work / "system")
    make_device_tree(work / "machine.dtb", partitions, cmdline)
    # initrc pack would make the modes safe, and they are part of what is tried.
    run("sh", "-c", f"cd {shlex.quote(str(work))}/root && find . | cpio -o -H newc -R 0:0 >../ramdisk")
    arguments = "console=ttyAMA0 panic=-1 cryptomgr.notests loglevel=1 rdinit=/.phone/machine.sh"
    return run("timeout", os.environ.get("PHONE_SECONDS", "240"), *QEMU, "-M", MACHINE, "-serial", "stdio", "-dtb", work / "machine.dtb",
               "-kernel", KERNEL / "vmlinuz", "-initrd", work / "ramdisk",
               "-device", "sdhci-pci", "-device", "sd-card,drive=card",
               "-drive", f"id=card,if=none,format=raw,file={work}/card.img",
               "-append", f"{re.sub(r'(^| )(console|mem|root)=[^ ]*', '', cmdline)} {arguments}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="the unpacked ramdisk")
    parser.add_argument("--cmdline", default="", help="the phone's kernel command line")
    parser.add_argument("--init", type=Path, default=Path("out/armel/init"))
    options = parser.parse_args()
    if not (options.folder / "init.rc").is_file():
        parser.error(f"{options.folder} has no init.rc; with make, give RAMDISK=DIR")
    os.umask(0o022)
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    with tempfile.TemporaryDirectory() as work:
        console = boot(options.folder, options.init, options.cmdline, Path(work).resolve())
    print(console)
    return 0 if re.search(r"(?m)^the boot has settled", console) else 1


if __name__ == "__main__":
    sys.exit(main())
