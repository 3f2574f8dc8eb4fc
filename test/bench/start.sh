#!/bin/sh
# From init's start to its first service, with /dev filled, on a real kernel under QEMU. The
# contestants take turns, and each figure is the median of 31 boots.
set -eu
. test/bench/report.sh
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

for _ in $(seq 31); do
    boot busybox /bin/init
    boot inside /init
    boot apart /init androidboot.init_rc=/apart.rc
    boot rules /init androidboot.hardware=leds
done
report "To the first service: BusyBox, mdev -s" $work/busybox
report "  retroinit" $work/inside $work/busybox
report "  with ueventd as a service" $work/apart $work/busybox
report "  with rules for files in /sys" $work/rules $work/busybox
