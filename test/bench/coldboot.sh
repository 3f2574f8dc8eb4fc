#!/bin/sh
# Coldboot beside BusyBox's mdev -s, under QEMU: the median of 21 turns each.
set -eu
work=out/bench/coldboot
rm -rf $work
mkdir -p $work
sh test/qemu/pack.sh coldboot out/init $work
qemu-system-x86_64 -accel tcg -m 256 -nodefaults -display none -nic none -serial stdio -no-reboot \
    -kernel out/kernel/amd64/vmlinuz -initrd $work/ramdisk.cpio \
    -append 'console=ttyS0 panic=-1 cryptomgr.notests quiet' </dev/null | tr -d '\r' >$work/console
for way in ueventd mdev; do
    printf '%-44s %6d0 ms\n' "Fill /dev under QEMU: $way" "$(sed -n "s/^$way //p" $work/console | sort -n | sed -n 11p)"
done
