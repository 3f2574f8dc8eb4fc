"""Reading what the observer has printed, and setting two boots side by side."""

from __future__ import annotations

import re
from collections import defaultdict

from common import CARD_CONTROLLER
from policy import OBSERVER

NANOSECONDS_PER_INSTRUCTION = 2
SHOWN_MAX = 40
Facts = dict[str, str]


class Boot:
    def __init__(self, console: str) -> None:
        self.console = console
        parts = re.split(r"(?m)^@@ (\S+)\n", console.replace("\r", ""))
        self.sections: dict[str, list[str]] = defaultdict(list)
        self.sections.update((name, text.splitlines()) for name, text in zip(parts[1::2], parts[2::2]))
        self.is_whole = "end" in self.sections
        events = re.findall(r"-(\d+) +\[.*?([\d.]+): (\w+): (.*)", "\n".join(self.sections["trace"]))
        self.events = [(int(pid), float(time), name, rest) for pid, time, name, rest in events]
        self.children = {int(rest.rsplit("=", 1)[1]) for pid, _, name, rest in self.events
                         if pid == 1 and name == "sched_process_fork"}
        self.executed = [(pid, time, rest.split()[0].removeprefix("filename="))
                         for pid, time, name, rest in self.events if name == "sched_process_exec"]
        self.began = next((time for pid, time, file in self.executed if pid == 1 and file == "/init"), 0.0)

    def started(self) -> dict[int, tuple[float, str]]:
        """The first program of each of init's children."""
        return {pid: (time, file) for pid, time, file in reversed(self.executed)
                if pid in self.children and time > self.began and not file.startswith("/.phone")}

    def keep_ending(self) -> set[str]:
        """The programs that have ended more than once without init's asking."""
        killed = {int(pid) for sender, _, name, rest in self.events if sender == 1 and name == "signal_generate"
                  for pid in re.findall(r"^sig=(?:9|15) .* pid=(\d+) .* res=0", rest)}
        ended = {pid for pid, _, name, _ in self.events if name == "sched_process_exit"} - killed
        programs = [file for pid, (_, file) in self.started().items() if pid in ended]
        return {file for file in programs if programs.count(file) > 1}

    def never_ended(self) -> set[str]:
        ended = {pid for pid, _, name, _ in self.events if name == "sched_process_exit"}
        return {file for pid, (_, file) in self.started().items() if pid not in ended}

    def has_mounted(self, directory: str) -> bool:
        return any(line.split()[1] == directory for line in self.sections["mounts"])

    def has_links(self) -> bool:
        return any("/by-name/" in line for line in self.sections["/dev"])

    def until_mounted(self, directory: str) -> float | None:
        device = next((line.split()[0] for line in self.sections["mounts"] if line.split()[1] == directory), "")
        found = re.search(rf"([\d.]+)\] \S+ \({re.escape(device.split('/')[-1])}\): [Mm]ounted",
                          "\n".join(self.sections["log"]))
        return float(found[1]) - self.began if found else None

    def until_started(self, programs: set[str]) -> float | None:
        return min((time - self.began for time, file in self.started().values() if file in programs), default=None)

    def memory(self) -> str:
        found = dict(re.findall(r"(\w+):\s+(\d+) kB", "\n".join(self.sections["status"])))
        return f"{found.get('VmRSS', '?')} KiB"

    def denials(self) -> Facts:
        found: Facts = {}
        for line in self.sections["log"]:
            parts = re.search(r"avc: +denied +\{ (.*?) \} for +(.*?) ?scontext=\w+:\w+:([^:]+)\S* "
                              r"tcontext=\w+:\w+:([^:]+)\S* tclass=(\w+)", line)
            if parts and OBSERVER not in line:
                for permission in parts[1].split():
                    found.setdefault(f"{parts[3]} {parts[4]}:{parts[5]} {permission}",
                                     re.sub(r" ?\b(pid|ino|dev)=\S+", "", parts[2]).strip())
        return found

    def complaints(self) -> list[str]:
        lines = re.findall(r"(?m)^<1[12]>\[.*?\] ((?:init|ueventd): .*)", "\n".join(self.sections["log"]))
        # The phone's drivers are missing, and with them their files.
        return [line for line in dict.fromkeys(lines) if not re.search(r" /(sys|proc|dev|d)/", line)]

    def facts(self) -> dict[str, Facts]:
        def table(section: str, separator: str) -> Facts:
            rows = (line.partition(separator) for line in self.sections[section] if "/.phone" not in line)
            return {key: value for key, _, value in rows}

        processes: dict[str, list[str]] = defaultdict(list)
        for command, _, who in (line.partition("\t") for line in self.sections["processes"]):
            if OBSERVER not in who:
                processes[command.replace(" --second-stage", "").strip()].append(" ".join(who.split()))
        mounts = [line.split(" ", 2) for line in self.sections["mounts"] if " /.phone" not in line]
        return {
            "Processes": {command: "; ".join(sorted(who)) for command, who in processes.items()},
            "Programs that init started": {file: "started" for _, file in self.started().values()},
            "Mounts": {directory: f"{source} {rest}" for source, directory, rest in mounts},
            "Properties": {name.strip("[]"): value for name, value in table("properties", ": ").items()},
            # Below the phone's name for the controller, QEMU's own is one platform device more.
            "/dev": {path: rest for path, rest in table("/dev", "\t").items()
                     if not re.match(rf"/dev/block/platform/.+/{CARD_CONTROLLER}", path)},
            "/data": table("/data", "\t"),
        }


def print_rows(rows: list[str]) -> None:
    for row in rows[:SHOWN_MAX]:
        print("    " + re.sub(r"[\x00-\x09\x0b-\x1f\x7f]", "?", row).replace("u:object_r:", "").replace(":s0", ""))
    if len(rows) > SHOWN_MAX:
        print(f"    and {len(rows) - SHOWN_MAX} more, which KEEP=DIR leaves in a file")


def print_differences(title: str, theirs: Facts, ours: Facts) -> None:
    names = [name for name in sorted(theirs | ours) if theirs.get(name) != ours.get(name)]
    print(f"{title}: {len(theirs | ours) - len(names)} alike, {len(names)} not")
    print_rows([f"{name}\n        own init:  {theirs[name]}\n        retroinit: {ours[name]}"
                if name in theirs and name in ours else
                f"only {'retroinit' if name in ours else 'own init'}: {name}  {(theirs | ours)[name]}"
                for name in names])


def print_figures(theirs: Boot, ours: Boot, main: set[str]) -> None:
    def millions(seconds: float | None) -> str:
        return "never" if seconds is None else f"{seconds * 1000 / NANOSECONDS_PER_INSTRUCTION:.0f} M"

    print(f"\n{'Instructions from the start of init':40}{'own init':>10}{'retroinit':>11}{'ratio':>7}")
    for title, own, our in (("to the mounting of /system", theirs.until_mounted("/system"), ours.until_mounted("/system")),
                            ("to class_start main", theirs.until_started(main), ours.until_started(main))):
        print(f"    {title:36}{millions(own):>10}{millions(our):>11}" + (f"{our / own:7.2f}" if own and our else ""))
    print(f"{'Memory of PID 1 (RSS)':40}{theirs.memory():>10}{ours.memory():>11}\n")


def compare(theirs: Boot, ours: Boot, main: set[str]) -> bool:
    """Returns true if retroinit got as far as class main, with no denial that only it has."""
    for name, boot in (("its own init", theirs), ("retroinit", ours)):
        if not boot.is_whole:
            print(f"Under {name} the machine went down, or hung. Its last words:")
            print_rows(boot.console.replace("\r", "").splitlines()[-20:])
    print_figures(theirs, ours, main)
    for title, facts in ours.facts().items() if theirs.is_whole and ours.is_whole else ():
        print_differences(title, theirs.facts()[title], facts)
    own, our = theirs.denials(), ours.denials()
    print_differences("Denials", {name: our.get(name, example) for name, example in own.items()}, our)
    print(f"Retroinit's errors and warnings, but for those about the kernel's files: {len(ours.complaints())}")
    print_rows(ours.complaints())
    further, has_booted = len(our.keys() - own.keys()), ours.until_started(main) is not None
    print(f"\nretroinit {'reaches' if has_booted else 'does not reach'} class_start main, "
          f"{' '.join(ours.sections['mode']) or 'unobserved'}, with {further} denials that its own init does not have.")
    return has_booted and not further
