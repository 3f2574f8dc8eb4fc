#!/bin/sh
# run.sh sandbox|qemu
# Boots the example: to a shell on a terminal, and otherwise for a tour that must succeed.
set -eu
[ "${TRACE:-}" != 0 ] || TRACE=

sandbox() {
    out/initrc boot --example --cmdline "$1" ${2:+--reboot} ${TRACE:+--trace}
}

qemu() {
    out/initrc pack --example -o out/example.cpio
    qemu-system-x86_64 -accel tcg -m 256 -nodefaults -display none -nic none -serial mon:stdio \
        $([ -n "${2:-}" ] || echo -no-reboot) -kernel out/kernel/amd64/vmlinuz -initrd out/example.cpio \
        -append "console=ttyS0 panic=-1 cryptomgr.notests loglevel=5 androidboot.hardware=qemu $1 ${TRACE:+androidboot.trace=1 loglevel=6}"
}

if [ -t 0 ] && [ -t 1 ]; then
    "$1" "" reboots
else
    "$1" androidboot.tour=1 </dev/null | tee out/tour.log
    grep -q 'The tour worked' out/tour.log && grep -qE 'powered off|Power down' out/tour.log
fi
