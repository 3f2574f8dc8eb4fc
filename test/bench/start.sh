#!/bin/sh
# From init's start to its first service, with /dev filled, on a real kernel under QEMU. The
# contestants take turns, and each figure is the median of 31 boots.
set -eu
work=out/bench/start
rm -rf $work
mkdir -p $work
sh test/qemu/pack.sh start out/init $work

# boot NAME INIT [ARGUMENT]
boot() {
    qemu-system-x86_64 -accel tcg -m 256 -nodefaults -display none -nic none -serial stdio -no-reboot \
        -kernel out/kernel/amd64/vmlinuz -initrd $work/ramdisk.cpio \
        -append "console=ttyS0 panic=-1 cryptomgr.notests quiet ${3:-} rdinit=/bin/probe -- begin $2" </dev/null |
        tr -d '\r' | sed -n 's/.*arrived after //p' | grep . >>"$work/$1"
}

# report NAME TITLE
report() {
    sort -n "$work/$1" | sed -n 16p | awk -v title="$2" -v base="$(sort -n $work/busybox | sed -n 16p)" \
        '{ printf "%-44s %8.1f ms %28.2f\n", title, $1 / 1000, $1 / base }'
}

for _ in $(seq 31); do
    boot busybox /bin/init
    boot inside /init
    boot apart /init androidboot.init_rc=/apart.rc
    boot rules /init androidboot.hardware=leds
done
report busybox "To the first service: BusyBox, mdev -s"
report inside "  retroinit"
report apart "  with ueventd as a service"
report rules "  with rules for files in /sys"
