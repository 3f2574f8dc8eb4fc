#!/bin/sh
# Labelling a tree by 500 patterns, beside setfiles, under QEMU.
set -eu
. test/bench/guest.sh
work=out/bench/labels
pack_guest labels
boot_guest 512 security=selinux >$work/console
awk '/^labelled .*updated_file/ { if ($3 == "setfiles") base = $4; seen++
    printf "%-44s %8d ms %28.2f\n", "Label " $2 " files: " $3, $4, $4 / base } END { exit seen != 4 }' $work/console
