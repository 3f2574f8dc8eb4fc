#!/bin/sh
# pack.sh SCENARIO INIT WORK: makes WORK/ramdisk.cpio from test/qemu/SCENARIO. A scenario's
# prepare.sh runs in the ramdisk's directory, and may leave WORK/disk.img.
set -eu
scenario=$1 init=$2 work=$3
export project="$PWD"
PATH=$PATH:/usr/sbin:/sbin
root=$work/root
mkdir -p "$root/bin" "$root/modules"
cp -R "test/qemu/$scenario/." test/qemu/checks.sh "$root"
if [ "$scenario" != boards ]; then
    cp /bin/busybox out/test/probe "$root/bin"
    for applet in $(/bin/busybox --list | grep -vx busybox); do
        ln -s busybox "$root/bin/$applet"
    done
fi
for module in $(grep -rhoE '[a-z0-9_-]+\.ko' "$root" --include='*.rc' --include='*.sh' | sort -u); do
    file=$(find out/kernel/amd64/lib -name "$module")
    if [ -n "$file" ]; then
        cp "$file" "$root/modules"
    else # this kernel has it built in
        grep -rlF "$module" "$root" --include='*.rc' --include='*.sh' |
            xargs sed -i -e "/insmod .*\/$module/d" -e "s/ $module\b//"
    fi
done
[ ! -e "$root/prepare.sh" ] || (cd "$root" && sh -eu prepare.sh)
chmod -R a+rX "$root"
"$project/out/initrc" pack "$root" --init "$init" -o "$work/ramdisk.cpio"
