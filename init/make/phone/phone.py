#!/usr/bin/env python3
"""Boots a phone's image or ramdisk on Debian's ARM kernel under QEMU. docs/real-systems.md describes it.

With a system's files it boots twice, under retroinit and under the image's own init, and prints
what differs. Without them it boots retroinit alone, with a stand-in for every program.
Run it from the project's directory; `make phone` builds what it needs.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.dont_write_bytecode = True

import stand_ins
from common import INITRC, boot_command, make_device_tree, pack, run
from disk import Verity, make_card
from labels import Labels
from report import Boot, compare
from system import System

# A phone's root is a ramfs, where a new directory keeps the label that the policy lets init mount on.
ARGUMENTS = ("rdinit=/.phone/loader.sh rootfstype=ramfs security=selinux audit_backlog_limit=8192 "
             "log_buf_len=8M printk.devkmsg=on norandmaps")
COUNTING = ["-icount", "shift=1,sleep=off", "-rtc", "clock=vm"]


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def cmdline_of(image: Path) -> str:
    with image.open("rb") as file:
        header = file.read(1632)
    parts = (header[64:576], header[608:]) if header.startswith(b"ANDROID!") else ()
    return "".join(part.split(b"\0")[0].decode(errors="replace") for part in parts)


def boot(system: System, work: Path, name: str, disk: str, loglevel: int = 1) -> Boot:
    """Boots NAME.cpio on a copy of DISK.img, which is left as NAME.img."""
    run("cp", "--sparse=always", work / f"{disk}.img", work / f"{name}.img")
    command = boot_command(system.arch, work / f"{name.split('-')[0]}.cpio", work / f"{name}.img",
                           work / "machine.dtb", f"{system.cmdline} {ARGUMENTS} loglevel={loglevel}")
    done = subprocess.run(["timeout", os.environ.get("PHONE_SECONDS", "900"), *command, *COUNTING],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    (work / f"{name}.log").write_bytes(done.stdout)
    result = Boot(done.stdout.decode(errors="replace"))
    # The console slows a boot down, so it is heard only when there is no other way to learn why.
    return result if result.is_whole or loglevel > 1 or done.returncode else boot(system, work, name, disk, 7)


def build(system: System, work: Path, verity: Verity, options: argparse.Namespace) -> None:
    (work / "card.img").unlink(missing_ok=True)
    make_card(work / "card.img", system.partitions(), Labels(system.root), verity, options.blank.split())
    pack(system.root, work / "own.cpio")


def replace_what_cannot_run(system: System, work: Path, verity: Verity, options: argparse.Namespace) -> None:
    """Zygote needs ashmem, and a critical service that fails would end the trial that finds the rest."""
    lacks_binder = system.arch == "armhf"  # Debian's has the protocol of 64 bits
    wanted = {service.program for name, service in system.services.items()
              if "app_process" in service.program or name == "surfaceflinger"
              or (service.is_critical and lacks_binder)} | set(options.stand_in.split())
    replaced = {program for program in wanted if system.stand_in(program)}
    daemons = {service.program for service in system.services.values() if not service.is_oneshot}
    awaited = {word for words in system.commands if words[0] == "exec" for word in words} - daemons
    has_changed = True
    while has_changed:
        build(system, work, verity, options)
        say("A trial under the image's own init, to see which programs can run here")
        trial = boot(system, work, "own-trial", "card")
        stuck = {program for program in trial.never_ended() & awaited - replaced if system.stand_in(program, ends=True)}
        replaced |= stuck | {program for program in trial.keep_ending() & daemons if system.stand_in(program)}
        has_no_disk = trial.is_whole and not trial.has_mounted("/system") and not trial.has_links()
        has_changed = bool(stuck) or (has_no_disk and system.name_the_nodes())
    system.changes.append(f"stand-ins for {' '.join(sorted(replaced))}")
    build(system, work, verity, options)


def judge(root: Path, work: Path, options: argparse.Namespace) -> bool:
    folders = {"/system": options.system, "/vendor": options.vendor}
    system = System(root, {name: folder.resolve() for name, folder in folders.items() if folder}, options.cmdline)
    make_device_tree(system.arch, work / "machine.dtb", system.name_the_controller())
    system.set_encryption(options.encryption)
    directories = {partition.directory for partition in system.partitions()}
    for directory in {*system.files, *options.blank.split()} - directories:
        sys.exit(f"the ramdisk mounts no partition of a card on {directory}; "
                 "if its fstab goes by the hardware, give CMDLINE=androidboot.hardware=NAME")
    if "/vendor" in directories and not options.vendor:
        say("/vendor is a partition of its own, and stays empty without VENDOR=DIR")
    system.add_machine(options.encryption)
    verity = Verity(work, system.release)
    if (root / "verity_key").is_file() and not (root / "verity_key").is_symlink():
        (root / "verity_key").write_bytes(verity.key)
    replace_what_cannot_run(system, work, verity, options)
    print(f"Android {system.release} on {system.arch}. For both inits:", *system.changes, sep="\n    ")
    ported = run(INITRC, "port", work / "own.cpio", "-o", work / "retroinit.cpio", "--force", "--cmdline",
                 system.cmdline, *(["--init", options.init] if options.init else []))
    print("initrc port:", ported.partition("Verdict:")[2].strip(), flush=True)
    say("Booting under both inits")
    with ThreadPoolExecutor() as pool:
        boots = list(pool.map(lambda name: boot(system, work, name, "card"), ("own", "retroinit")))
        if options.again:
            say("And again, on the disk that the image's own init has left")
            boots = list(pool.map(lambda name: boot(system, work, f"{name}-again", "own"), ("own", "retroinit")))
    starters = {service.program for service in system.services.values() if "main" in service.classes}
    others = {service.program for service in system.services.values() if "main" not in service.classes}
    return compare(boots[0], boots[1], starters - others)


def parse_arguments() -> argparse.Namespace:
    def path(text: str) -> Path | None:
        return Path(text).expanduser() if text else None

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ramdisk", type=path, help="a boot image, a ramdisk, or the folder of an unpacked one")
    parser.add_argument("--system", type=path, help="the files of /system")
    parser.add_argument("--vendor", type=path, help="the files of /vendor, where that is a partition")
    parser.add_argument("--cmdline", default="", help="what the boot loader adds to the kernel's command line")
    parser.add_argument("--encryption", default="none", choices=("none", "file", "fstab"))
    parser.add_argument("--blank", default="", help="directories whose partitions are left blank")
    parser.add_argument("--stand-in", default="", help="further programs that are not to run")
    parser.add_argument("--again", default="", help="if not empty, compare second boots")
    parser.add_argument("--keep", type=path, help="a new folder for the disks and the logs")
    parser.add_argument("--init", type=path, help="another build of retroinit")
    options = parser.parse_args()
    if not options.ramdisk or not options.ramdisk.exists():
        parser.error("name an image or a ramdisk that exists; with make, give RAMDISK=FILE or RAMDISK=DIR")
    for folder in (options.system, options.vendor):
        if folder and not folder.is_dir():
            parser.error(f"{folder} is no directory")
    if not options.system and (options.vendor or options.blank or options.again or options.encryption != "none"):
        parser.error("those options need a system's files; with make, give SYSTEM=DIR")
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} exists already")
    return options


def main() -> int:
    options = parse_arguments()
    os.umask(0o022)
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    with tempfile.TemporaryDirectory() as temporary:
        work = (options.keep or Path(temporary)).resolve()
        work.mkdir(parents=True, exist_ok=True)
        root = work / "root"
        if options.ramdisk.is_dir():
            shutil.copytree(options.ramdisk, root, symlinks=True)
        else:
            run(INITRC, "unpack", options.ramdisk, root)
            options.cmdline = f"{options.cmdline} {cmdline_of(options.ramdisk)}"
        if not (root / "init.rc").is_file():
            sys.exit(f"{options.ramdisk} has no init.rc")
        root.chmod(0o755)
        for program in (root / "init", *root.glob("sbin/*")):  # git may have lost their modes
            if program.is_file() and program.resolve() == program and not program.stat().st_mode & 0o111:
                program.chmod(0o750)
        if options.system:
            return 0 if judge(root, work, options) else 1
        return 0 if stand_ins.boot(work, options.init or Path("out/armel/init"), options.cmdline) else 1


if __name__ == "__main__":
    sys.exit(main())
