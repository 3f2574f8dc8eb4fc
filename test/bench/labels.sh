#!/bin/sh
# Labelling a tree by 500 patterns, beside setfiles, under QEMU.
set -eu
work=out/bench/labels
rm -rf $work
mkdir -p $work
sh test/qemu/pack.sh labels out/init $work
qemu-system-x86_64 -accel tcg -m 512 -nodefaults -display none -nic none -serial stdio -no-reboot \
    -kernel out/kernel/amd64/vmlinuz -initrd $work/ramdisk.cpio \
    -append 'console=ttyS0 panic=-1 cryptomgr.notests quiet security=selinux' </dev/null | tr -d '\r' >$work/console
awk '/^labelled .*updated_file/ { if ($3 == "setfiles") base = $4; seen++
    printf "%-44s %8d ms %28.2f\n", "Label " $2 " files: " $3, $4, $4 / base } END { exit seen != 4 }' $work/console
