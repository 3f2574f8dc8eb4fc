#!/bin/sh
# A converted board under QEMU. From init's start to its getty, beside BusyBox's init on the same
# root: they take turns, and each figure is the median of 31 boots. Then the memory that logs take.
set -eu
. test/bench/guest.sh
. test/bench/report.sh
work=out/bench/board
root=$work/root
rm -rf $work
mkdir -p $root/bin $root/sbin $root/dev $root/proc $root/sys $root/tmp
cp -R test/trees/busybox/etc $root
cp /bin/busybox out/test/probe $root/bin
for applet in init sh mount mkdir ln hostname sleep awk grep poweroff; do
    ln -s busybox $root/bin/$applet
done
sed -i 's|/sbin/getty.*|/bin/probe arrive|' $root/etc/inittab
printf '#!/bin/sh\nmount -t devtmpfs devtmpfs /dev\nexec /bin/probe begin "$1"\n' >$root/first
chmod 755 $root/first
chmod -R go-w $root
out/initrc convert $root --keep-mdev >/dev/null 2>&1
out/initrc tailor --root $root --build $work/init >/dev/null
out/initrc pack $root --init $work/init -o $work/ramdisk.cpio

for _ in $(seq 31); do
    boot_guest 256 "rdinit=/first -- /bin/init" | sed -n 's/.*arrived after //p' | grep . >>$work/busybox
    boot_guest 256 "rdinit=/first -- /init" | sed -n 's/.*arrived after //p' | grep . >>$work/converted
done
report "To the getty: BusyBox's init" $work/busybox
report "  converted" $work/converted $work/busybox

cat >$root/measure <<'END'
sleep 3
helpers=$(grep -l '^init: log' /proc/[0-9]*/comm | awk '{ sub(/comm/, "smaps"); print }')
awk '/^Private/ { kib += $2 } END { print "@ Ten services with log:", kib, "KiB of private memory, in", ARGC - 1, "processes" }' $helpers
poweroff -f
END
{
    printf 'on boot\n    exec /bin/mount -t proc proc /proc\n    class_start default\n    exec /bin/sh /measure\n'
    printf 'service talker%s /bin/sh -c "echo hello; exec sleep 100"\n    log /tmp/%s.log\n' $(seq 10 | sed p)
} >$root/init.rc
out/initrc pack $root --init out/board/init -o $work/ramdisk.cpio
boot_guest 256 | sed -n 's/^@ //p' | grep .
