"""Fitting a phone's binary SELinux policy to Debian's kernel, and giving the observer a domain.

The policy is edited where it lies. Taken apart into text and compiled again, an old one would lose
the names in its constraints. No domain of the phone's gains a permission, but for those of grant().
"""

from __future__ import annotations

import struct
import sys

MAGIC = 0xF97CFF8C
OBSERVER = "phone_observer"
REJECTS_UNKNOWN, ALLOWS_UNKNOWN = 2, 4
ALLOWED = 1
IOCTL_NUMBERS, IOCTL_DRIVERS = 0x0700, 0x7000  # the second is Android 6.0's alone
NAMES_EXPRESSION = 5


def words(*numbers: int) -> bytes:
    return struct.pack(f"<{len(numbers)}I", *numbers)


def bitmap(bits: int) -> bytes:
    parts = [(start, bits >> start & (2**64 - 1)) for start in range(0, bits.bit_length(), 64)]
    parts = [part for part in parts if part[1]]
    return words(64, parts[-1][0] + 64 if parts else 0, len(parts)) + b"".join(
        struct.pack("<IQ", *part) for part in parts)


class Policy:
    """Reads as far as the end of the access rules, and notes what is to be replaced."""

    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, 0
        self.edits: list[tuple[int, int, bytes]] = []
        self.types: dict[str, int] = {}
        self.classes: dict[str, tuple[int, dict[str, int]]] = {}
        self.commons: dict[str, dict[str, int]] = {}
        self.roles: list[tuple[int, int, int]] = []
        self.rules: dict[tuple[int, ...], int] = {}
        self.ioctl_rules: list[tuple[tuple[int, ...], bytes]] = []
        magic, length = self.take(2)
        self.text(length)
        self.version, self.config, tables, _ = self.take(4)
        self.config_at = self.at - 12
        if magic != MAGIC or not 24 <= self.version <= 31 or tables != 8:
            sys.exit("/sepolicy is no policy of Android 4.1 to 7.1")
        self.bits()
        self.permissive = self.placed_bits()
        for read_one in (self.common, self.klass, self.role, self.type, self.user, self.boolean,
                         self.sensitivity, self.category):
            if read_one == self.type:
                self.types_at = self.at
            for _ in range(self.take(2)[1]):
                read_one()
        self.rules_at = self.at
        self.read_rules()

    def take(self, count: int) -> tuple[int, ...]:
        self.at += 4 * count
        return struct.unpack_from(f"<{count}I", self.data, self.at - 4 * count)

    def text(self, length: int) -> str:
        self.at += length
        return self.data[self.at - length:self.at].decode()

    def bits(self) -> int:
        parts = [self.take(3) for _ in range(self.take(3)[2])]
        return sum((low | high << 32) << start for start, low, high in parts)

    def placed_bits(self) -> tuple[int, int, int]:
        start, bits = self.at, self.bits()
        return start, self.at, bits

    def permissions(self, count: int) -> dict[str, int]:
        found = {}
        for _ in range(count):
            length, value = self.take(2)
            found[self.text(length)] = 1 << value - 1
        return found

    def constraints(self, count: int) -> None:
        for _ in range(count):
            for _ in range(self.take(2)[1]):
                if self.take(3)[0] == NAMES_EXPRESSION:
                    self.bits()
                    if self.version >= 29:
                        self.bits()
                        self.bits()
                        self.take(1)

    def common(self) -> None:
        length, _, _, count = self.take(4)
        name = self.text(length)
        self.commons[name] = self.permissions(count)

    def klass(self) -> None:
        length, common_length, value, _, count, constraints = self.take(6)
        name, inherited = self.text(length), self.commons.get(self.text(common_length), {})
        self.classes[name] = value, inherited | self.permissions(count)
        self.constraints(constraints)
        self.constraints(self.take(1)[0])
        self.take(3 * (self.version >= 27) + (self.version >= 28))

    def role(self) -> None:
        name = self.text(self.take(3)[0])
        self.bits()
        types = self.placed_bits()
        if name == "r":
            self.roles.append(types)

    def type(self) -> None:
        length, value, _, _ = self.take(4)
        self.types[self.text(length)] = value

    def level(self) -> None:
        self.take(1)
        self.bits()

    def user(self) -> None:
        self.text(self.take(3)[0])
        self.bits()
        levels = self.take(1)[0]
        self.take(levels)
        for _ in range(levels):
            self.bits()
        self.level()

    def boolean(self) -> None:
        self.text(self.take(3)[2])

    def sensitivity(self) -> None:
        self.text(self.take(2)[0])
        self.level()

    def category(self) -> None:
        self.text(self.take(3)[0])

    def read_rules(self) -> None:
        """Nothing says which encoding the ioctl rules have, but only one of the two adds up."""
        for size in (34, 33):
            self.at, self.rules, self.ioctl_rules = self.rules_at, {}, []
            if all(self.rule(size) for _ in range(self.take(1)[0])):
                return
        sys.exit("/sepolicy has access rules in an unknown encoding")

    def rule(self, ioctl_size: int) -> bool:
        key = struct.unpack_from("<4H", self.data, self.at)
        source, _, klass, kind = key
        self.at += 8
        if not kind & (IOCTL_NUMBERS | IOCTL_DRIVERS):
            self.rules[key] = self.take(1)[0]
        else:
            body = self.data[self.at:self.at + ioctl_size]
            self.at += ioctl_size
            if ioctl_size == 33:
                body = bytes([2 if kind & IOCTL_DRIVERS else 1]) + body
                key = key[:3] + (kind >> 4 if kind & IOCTL_DRIVERS else kind,)
            elif kind & IOCTL_DRIVERS or body[0] not in (1, 2):
                return False
            self.ioctl_rules.append((key, body))
        return 0 < source <= len(self.types) and 0 < klass <= len(self.classes) and bin(kind).count("1") == 1

    def grant(self, source: str, target: str, klass: str, *names: str) -> None:
        value, permissions = self.classes[klass]
        key = self.types[source], self.types[target], value, ALLOWED
        self.rules[key] = self.rules.get(key, 0) | sum(permissions[name] for name in names)

    def add_observer(self) -> None:
        """A permissive domain, which a process that began before the policy was loaded can enter."""
        highest, count = struct.unpack_from("<2I", self.data, self.types_at)
        self.types[OBSERVER] = value = highest + 1
        self.edits.append((self.types_at, self.types_at + 8,
                           words(value, count + 1, len(OBSERVER), value, 1, 0) + OBSERVER.encode()))
        start, end, bits = self.permissive
        self.edits.append((start, end, bitmap(bits | 1 << value)))
        self.edits += [(start, end, bitmap(bits | 1 << value - 1)) for start, end, bits in self.roles]
        # The file ends with each type's attributes.
        self.edits.append((len(self.data), len(self.data), bitmap(1 << value - 1)))
        self.grant("kernel", "kernel", "process", "setcurrent")
        self.grant("kernel", "kernel", "file", "write")
        self.grant("kernel", OBSERVER, "process", "dyntransition")

    def written(self) -> bytes:
        """Linux 6.1 knows permissions that these policies do not, and would deny them all."""
        rules = [struct.pack("<4HI", *key, granted) for key, granted in self.rules.items()]
        rules += [struct.pack("<4H", *key) + body for key, body in self.ioctl_rules]
        data = bytearray(self.data)
        for start, end, new in sorted(self.edits + [
                (self.config_at, self.config_at + 4, words(self.config & ~REJECTS_UNKNOWN | ALLOWS_UNKNOWN)),
                (self.rules_at, self.at, words(len(rules)) + b"".join(rules))], reverse=True):
            data[start:end] = new
        return bytes(data)
