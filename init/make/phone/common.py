"""What both kinds of boot share: running programs, reading rc files, and QEMU's machine."""

from __future__ import annotations

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
INITRC = Path("out/initrc")
CARD_CONTROLLER = "3f000000.pcie"  # the platform device that QEMU's card is below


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


def plan(root: Path, cmdline: str) -> str:
    return run(INITRC, "plan", "--root", root, "--cmdline", cmdline)


def planned_commands(text: str) -> list[list[str]]:
    return [line.replace('"', "").split() for line in re.findall(r"(?m)^/\S+:\d+ {5,}(.*)", text)]


def qemu(arch: str, machine_options: str = "") -> list[str]:
    program = ["qemu-system-aarch64", "-cpu", "cortex-a57"] if arch == "arm64" else ["qemu-system-arm"]
    return program + ["-M", f"virt,highmem=off{machine_options}", "-accel", "tcg", "-m", "1024",
                      "-nodefaults", "-display", "none", "-nic", "none", "-no-reboot"]


def boot_command(arch: str, ramdisk: Path, card: Path, tree: Path, cmdline: str) -> list[str]:
    """The phone's own console, memory and root mean nothing on this machine."""
    phones = re.sub(r"(^| )(console|mem|root|vmalloc|lpj|earlyprintk|init)(=\S*|\b)", "", cmdline)
    return qemu(arch) + ["-serial", "stdio", "-dtb", str(tree), "-initrd", str(ramdisk),
                         "-kernel", f"out/kernel/{arch}/vmlinuz",
                         "-device", "sdhci-pci", "-device", "sd-card,drive=card",
                         "-drive", f"id=card,if=none,format=raw,file={card}", "-append",
                         f"{phones} console=ttyAMA0 panic=-1 cryptomgr.notests"]


def make_device_tree(arch: str, blob: Path, controller: str | None) -> None:
    """Puts the card below a platform device that has the phone's name for its controller."""
    run(*qemu(arch, f",dumpdtb={blob}"))
    source = run("dtc", "-I", "dtb", "-O", "dts", blob)
    bus = f'{controller} {{ compatible = "simple-bus"; #address-cells = <2>; #size-cells = <2>; ranges; '
    if controller:
        source = re.sub(r"(?s)\tpcie@.*?\n\t};", lambda node: f"{bus}{node[0]} }};", source, count=1)
    # Without QEMU's seeds, each boot takes the same course.
    run("dtc", "-I", "dts", "-O", "dtb", "-o", blob, text=re.sub(r"\tkaslr-seed = .*", "", source))


def add_tools(arch: str, tools: Path, modules: str, *scripts: str) -> None:
    """BusyBox, the scripts, and the modules under numbers that give their order."""
    shutil.copy(f"out/busybox/{arch}/bin/busybox", tools)
    (tools / "sh").symlink_to("busybox")
    for script in scripts:
        shutil.copy(HERE / script, tools)
        (tools / script).chmod(0o755)
    files = {file.stem.replace("-", "_"): file for file in Path(f"out/kernel/{arch}").rglob("*.ko")}
    added: list[str] = []

    def add(module: str) -> None:
        if module in files and module not in added:  # one that is missing is built in
            needs = re.search(rb"\0depends=([^\0]*)", files[module].read_bytes())
            for other in needs[1].decode().split(",") if needs else ():
                add(other.replace("-", "_"))
            shutil.copy(files[module], tools / f"{len(added):02}.ko")
            added.append(module)

    for module in modules.split():
        add(module)


def pack(root: Path, archive: Path) -> None:
    """initrc pack would make the modes safe, and they are part of what is tried."""
    run("sh", "-c", f"cd {shlex.quote(str(root))} && find . | LC_ALL=C sort | "
        f"cpio -o -H newc -R 0:0 >{shlex.quote(str(archive))}")
