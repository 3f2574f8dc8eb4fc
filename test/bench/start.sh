#!/bin/sh
# From init's start to its first service, with /dev filled, on a real kernel under QEMU. The
# contestants take turns, and each figure is the median of 31 boots.
set -eu
. test/bench/guest.sh
. test/bench/report.sh
work=out/bench/start
pack_guest start

# boot NAME INIT [ARGUMENT]
boot() {
    boot_guest 256 "${3-} rdinit=/bin/probe -- begin $2" |
        sed -n 's/.*arrived after //p' | grep . >>"$work/$1"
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
