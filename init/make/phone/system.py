"""Fitting a real system to QEMU's machine. Every change is made for both inits alike, and listed."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from common import CARD_CONTROLLER, add_tools, plan, planned_commands, statements
from disk import Partition, read_folder
from labels import as_text
from policy import Policy

MODULES = """crc32c_generic crc32_generic ext4 vfat f2fs nls_cp437 nls_ascii nls_utf8 sdhci_pci dm_verity dm_crypt
    ecb cbc xts cts essiv lzo lzo_rle zram binder_linux evdev uinput"""
ENCRYPTION_FLAGS = r"\b(forceencrypt|forcefdeorfbe|encryptable|fileencryption)(=[^,\s]*)?"
KEY_REFERENCE = b"ABCDEFGH"  # guest.c adds the key that this names


@dataclass
class Service:
    program: str
    classes: list[str] = field(default_factory=lambda: ["default"])
    is_oneshot: bool = False
    is_critical: bool = False


class System:
    def __init__(self, root: Path, folders: dict[str, Path], cmdline: str) -> None:
        self.root, self.cmdline = root, cmdline
        self.changes: list[str] = []
        self.files = {directory: read_folder(folder) for directory, folder in folders.items()}
        header = (root / "init").read_bytes()[:20] if (root / "init").is_file() else b""
        self.arch = {b"\x28\0": "armhf", b"\xb7\0": "arm64"}.get(header[18:], "")
        if not header.startswith(b"\x7fELF") or not self.arch:
            sys.exit("the ramdisk's /init is no program for ARM, and only such systems are supported")
        self.guest = Path(f"out/{'arm64' if self.arch == 'arm64' else 'armel'}/guest").resolve()
        planned = plan(root, cmdline)
        if not (release := re.search(r"the release is (\d+\.\d)", planned)):
            sys.exit("the ramdisk is not Android's; CMDLINE=androidboot.release=X.Y says that it is")
        self.release = float(release[1])
        if hardware := re.search(r"ro\.hardware is ([\w.-]+), going by", planned):
            self.add_argument(f"androidboot.hardware={hardware[1]}")
        self.commands = planned_commands(planned)
        self.fstabs = [file for words in self.commands if words[0] == "mount_all" and words[1:]
                       if (file := root / words[1].lstrip("/")).is_file() and not file.is_symlink()]
        self.services = self.read_services()

    def add_argument(self, argument: str) -> None:
        self.cmdline = re.sub(rf"{re.escape(argument.split('=')[0])}=\S*", "", self.cmdline) + " " + argument
        self.changes.append(f"the command line has {argument}")

    def read_services(self) -> dict[str, Service]:
        files = sorted(self.root.glob("init*.rc")) + [
            file for partition in self.files.values() for name, file in partition.items()
            if isinstance(file, Path) and re.fullmatch(r"(vendor/)?etc/init/.*\.rc", name)]
        services: dict[str, Service] = {}
        service = Service("")
        for words in (line for file in files if file.is_file() for line in statements(file)):
            if words[0] in ("service", "on"):
                service = Service(words[2] if len(words) > 2 else "")
                if words[0] == "service" and len(words) > 2:
                    services.setdefault(words[1], service)
            service.classes = words[1:] if words[0] == "class" else service.classes
            service.is_oneshot |= words[0] == "oneshot"
            service.is_critical |= words[0] == "critical"
        return services

    def edit(self, files: list[Path], pattern: str, replacement: str | Callable[[re.Match[str]], str],
             why: str) -> None:
        edited = []
        for file in files:
            old = as_text(file.read_bytes()) if file.is_file() and not file.is_symlink() else ""
            if (new := re.sub(pattern, replacement, old)) != old:
                file.write_text(new)
                edited.append(file.name)
        if edited:
            self.changes.append(f"{why}, in {', '.join(edited)}")

    def name_the_controller(self) -> str | None:
        """Returns a name for the device tree to give it, where that spares the files an edit.

        Up to 5.1 ueventd goes by the outermost platform device, which can have any name. Later it
        goes by the innermost, which is named after its address."""
        sources = " ".join(p.source for p in self.partitions())
        written = re.findall(r"/dev/block/platform/(\S+?)/by-", sources)
        given = re.findall(r"androidboot\.bootdevice=(\S+)", self.cmdline)
        name = next(iter(written + given), None)
        if name and self.release < 6 and "/" not in name:
            return str(name)
        if written:
            spelled = re.escape(written[0]).replace(r"\.", r"\\?\.")
            files = [file for file in sorted(self.root.iterdir())
                     if re.search(r"\.rc$|^fstab\.|^file_contexts", file.name)]
            self.edit(files, rf"(?<=/dev/block/platform/){spelled}", CARD_CONTROLLER,
                      f"{written[0]} is {CARD_CONTROLLER}")
        if given or "/bootdevice/" in sources:
            self.add_argument(f"androidboot.bootdevice={CARD_CONTROLLER}")
        return None

    def set_encryption(self, encryption: str) -> None:
        if encryption == "none":
            self.edit(self.fstabs, r"\b(forceencrypt|forcefdeorfbe)=", "encryptable=", "encryption is not forced")
            self.edit(self.fstabs, r"\bfileencryption\b[^,\s]*", "notrim", "files are not encrypted")
        if encryption == "file":
            self.edit(self.fstabs, rf"(?m)(\s/data\s.*){ENCRYPTION_FLAGS}", r"\1fileencryption=software",
                      "/data has file encryption, with a key that is supplied")
            (self.root.parent / "ref").write_bytes(KEY_REFERENCE)
            self.files["/data"] = {"unencrypted": None, "unencrypted/ref": self.root.parent / "ref"}
        if self.release == 6 and encryption != "fstab":
            self.edit(self.fstabs, r"\bverify=[^,\s]*", "verify", "dm-verity has no mode, which 6.0 cannot tell this kernel")

    def partitions(self) -> list[Partition]:
        lines = [line for file in self.fstabs for line in statements(file) if len(line) > 4]
        lines += [[words[2], words[3], words[1], ",".join(words[4:]), ""]
                  for words in self.commands if words[0] == "mount" and len(words) > 3]
        lines += [[flag.split("=")[1], "", "emmc", "", ""] for line in lines
                  for flag in line[4].split(",") if "=/dev/block/" in flag]
        found: dict[str, Partition] = {}
        for source, directory, kind, options, flags, *_ in lines:
            numbered = re.fullmatch(r"/dev/block/(?:mmcblk0|.*/by-num/)p(\d+)", source)
            named = re.fullmatch(r"/dev/block/.*/by-name/(.+)", source)
            name = named[1] if named else f"p{numbered[1]}" if numbered else None
            if name and (name not in found or (found[name].type, kind) in (("f2fs", "ext4"), ("emmc", "ext4"))):
                found[name] = Partition(name, source, directory, kind, options, flags.split(","),
                                        int(numbered[1]) if numbered else 0, self.files.get(directory, {}))
        free = (n for n in range(1, 128) if n not in {p.number for p in found.values()})
        for partition in found.values():
            partition.number = partition.number or next(free)
        return list(found.values())

    def name_the_nodes(self) -> bool:
        """A vendor's ueventd may link only the disks below a controller that it knows."""
        nodes = {p.source: f"/dev/block/mmcblk0p{p.number}" for p in self.partitions()}
        before = len(self.changes)
        self.edit(self.fstabs, r"/dev/block/[^\s,]+", lambda source: nodes.get(source[0], source[0]),
                  "partitions go by their nodes, since the image's own ueventd does not link them")
        return len(self.changes) > before

    def stand_in(self, program: str, ends: bool = False) -> bool:
        """Puts a program that only sleeps, or only ends, in its place, where it gets the same label."""
        stand_in = self.guest.with_name("done") if ends else self.guest
        path = os.path.normpath(program)
        if "/vendor" not in self.files:
            path = re.sub(r"^/vendor/", "/system/vendor/", path)
        for directory, files in self.files.items():
            name = path.removeprefix(directory + "/")
            if isinstance(target := files.get(name), str):
                if not target.endswith(("toybox", "toolbox", "sh")):
                    files[name] = None  # so that a circle of links ends
                    found = self.stand_in(os.path.join(os.path.dirname(path), target), ends)
                    files[name] = target
                    return found
            elif target and not path.endswith("/sh"):
                files[name] = stand_in
                return True
        file = self.root / path.lstrip("/")
        if not file.is_file() or file.resolve() != file or file.name == "init":
            return False
        shutil.copyfile(stand_in, file)
        return True

    def add_machine(self, encryption: str) -> None:
        """What a phone's kernel has built in, and the means to look around."""
        tools = self.root / ".phone"
        for directory in (tools, tools / "proc", tools / "trace"):
            directory.mkdir()
        add_tools(self.arch, tools, MODULES, "loader.sh", "observer.sh")
        shutil.copy(self.guest, tools / "helper")
        shutil.copy(self.guest.with_name("init"), tools / "getprop")
        if (file := self.root / "sepolicy").is_file() and not file.is_symlink():
            policy = Policy(file.read_bytes())
            policy.add_observer()
            if encryption == "file":
                policy.grant("domain", "kernel", "key", "search")
                policy.grant("init", "kernel", "key", "write")  # the keyring is older than the policy
            file.write_bytes(policy.written())
        if not (file := self.root / "default.prop").is_symlink():
            with file.open("a") as properties:
                properties.write("\nlogd.auditd=false\n")  # or logd takes the denials, and drops some
