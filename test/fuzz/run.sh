#!/bin/sh
# run.sh TARGET SECONDS. What the rc parser keeps it never frees, so the fuzzer works in short-lived
# children. Inputs worth keeping stay in out/fuzz/TARGET, and a finding lands beside it.
set -eu
export TARGET=$1 ASAN_OPTIONS=detect_leaks=0
corpus=out/fuzz/$1
mkdir -p "$corpus"
case $1 in
rc) cp init.rc test/check/lines.rc test/qemu/*/init.rc --backup=numbered "$corpus" ;;
expansion) printf '${ro.bootmode:-x}$$$ro.carrier' >"$corpus/seed" ;;
rules) cp ueventd.rc test/check/ueventd.rc --backup=numbered "$corpus" ;;
uevent) printf 'ACTION=add\0DEVPATH=/devices/platform/a/b/c\0SUBSYSTEM=block\0MAJOR=8\0MINOR=1\0PARTN=1\0PARTNAME=a\0DEVNAME=a' >"$corpus/seed" ;;
fstab) cp test/qemu/disks/fstab "$corpus" && printf 'UUID=a /a\\040b auto nofail,loop,pri=1,x-a 0 2\n' >"$corpus/linux" ;;
busybox) printf 'tty(S|USB)?[0-9]+.*"$${' >"$corpus/seed" ;;
disk)
    truncate -s 1M "$corpus/ext" "$corpus/fat" "$corpus/gpt"
    /sbin/mke2fs -qF "$corpus/ext" && /sbin/mkfs.vfat -n A "$corpus/fat" >/dev/null
    printf 'label: gpt\nsize=8\n' | /sbin/sfdisk -q "$corpus/gpt"
    truncate -s 9000 "$corpus/ext" "$corpus/fat" "$corpus/gpt"
    ;;
properties) printf 'a=b\nro.c?=d\nimport /e ro.*\n' >"$corpus/seed" ;;
protocol) printf '\1\0\2\0\4\0\0\0ro.b\2\0\0\0xy' >"$corpus/seed" && printf '\1\0\0\0%124s' a >"$corpus/first" ;;
regex) printf '/a(/.*)?[0-9]+|b{1,2}\n/a/b7' >"$corpus/seed" ;;
json) printf '{"a": [{"b": "c\\n"}, 1, true]}' >"$corpus/seed" ;;
ids) printf 'a 1 # c\nb 4294967294\n' >"$corpus/seed" ;;
permissions) printf 'a. root radio\nctl.a 77\n' >"$corpus/seed" ;;
marks) printf 'import /init.environ.rc\nservice ueventd /u\na ?= 4.0.4\n' >"$corpus/seed" ;;
partitions) mkdir -p out/fuzz/root/proc && printf 'emmc_p6: 1 2 "a"\n179 1 2 b a\n' >"$corpus/seed" ;;
contexts) python3 test/qemu/strict/compile.py <test/qemu/strict/file_contexts >"$corpus/seed" && cp test/qemu/strict/file_contexts "$corpus" ;;
metadata) python3 -c 'import sys; sys.stdout.buffer.write(b"hsqs".ljust(40, b"\0") + b"\1".ljust(4056, b"\0") + b"\1\260\1\260".ljust(264, b"\0") + b"\35\0\0\0" + b"1 a a 4096 4096 1 1 sha256 a b")' >"$corpus/seed" ;;
key) { printf '\100\0\0\0'; head -c 516 /dev/zero | tr '\0' '\373'; printf '\3\0\0\0'; } >"$corpus/seed" ;;
state) printf 'TLV\1verity_state_system 12\n\235\256\300\203\1\0\0\0\2\0\0\0eod 0\n' >"$corpus/seed" ;;
image)
    for way in cat gzip lzma xz 'lz4 -l' bzip2 lzop; do ls list.h | cpio --quiet -o -H newc | $way >"$corpus/$way"; done
    mkbootimg --kernel list.h --ramdisk "$corpus/cat" -o "$corpus/boot"
    mkimage -A arm -T ramdisk -d "$corpus/gzip" "$corpus/uboot" >/dev/null
    ;;
store) printf '\012\021\012\011persist.a\022\004blue' >"$corpus/seed" ;;
manifest) printf '\012\003a.b\020\007\052\001x' >"$corpus/seed" ;;
split) mkdir -p out/fuzz/root && printf 'a.b u:object_r:a:s0 prefix enum 1 2\na.b.c b exact int\n/(vendor|system/vendor)/bin(/.*)? c\n' >"$corpus/seed" ;;
policy) sh test/qemu/strict/policy.sh lax >"$corpus.cil" && secilc -c 30 -o "$corpus/seed" -f /dev/null "$corpus.cil" ;;
tables) python3 test/transcripts/port/vendor_init.py "$corpus/seed" ;;
esac
out/test/fuzz "$corpus" -fork=1 -ignore_ooms=0 -ignore_timeouts=0 -timeout=10 -detect_leaks=0 -rss_limit_mb=6000 \
    -max_len=10000 -max_total_time="$2" -artifact_prefix="$corpus-" >"$corpus.log" 2>&1 || { tail -n 40 "$corpus.log"; exit 1; }
echo "$1: $(grep '^#' "$corpus.log" | tail -n 1)"
