#!/bin/sh
# Coldboot beside BusyBox's mdev -s, under QEMU: the median of 31 turns each.
set -eu
. test/bench/guest.sh
. test/bench/report.sh
work=out/bench/coldboot

# boot [WORD]: leaves the times in a file for each way. The word is for the kernel's command line.
boot() {
    pack_guest coldboot
    boot_guest 256 "${1-}" >$work/console
    for way in mdev ueventd drivers labels; do
        sed -n "s/^$way //p" $work/console >$work/$way
    done
}

boot
report "Fill /dev under QEMU: mdev -s" $work/mdev
report "  ueventd" $work/ueventd $work/mdev
report "  ueventd, looking for drivers too" $work/drivers $work/mdev

export LABELS=1
boot security=selinux
grep -q '^got .*:console_device:.*:sysfs_special:' $work/console || { echo "Nothing was labelled: see $work/console."; exit 1; }
report "The same under a policy: mdev -s" $work/mdev
report "  ueventd, labelling /dev and /sys" $work/labels $work/mdev
