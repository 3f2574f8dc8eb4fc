. /checks.sh

mounted() {
    grep -q "^$1" /proc/mounts
}

check "the kernel's /dev" 'mounted "devtmpfs /dev " && is "$(grep -c " /dev " /proc/mounts)" 1'
check "terminals" 'mounted "devpts /dev/pts .*gid=5,mode=620"'
check "both names" 'is "$(access_of /dev/vda1), $(access_of /dev/block/vda1)" "640 0 6, 640 0 6"'
check "by UUID" 'mounted "/dev/vda1 /by-uuid ext4 rw,noatime"'
check "by label" 'mounted "/dev/vda2 /by-label vfat ro"'
check "by partition" 'mounted "/dev/vda3 /by-part ext4"'
check "twins" '! mounted ".* /twin " && logged "fstab:4: .*both /dev/vda[34] and /dev/vda[34] have LABEL=twin"'
check "checkers" 'is "$(xargs </checked)" "-y /dev/vda1 -a /dev/vda2"'
check "remounted" 'is "$(grep " /proc " /proc/mounts)" "proc /proc proc rw,noexec,relatime 0 0"'

check "a companion, with its option" 'is "$(cat /sys/module/loop/parameters/max_loop)" 3'
check "a blocked companion" '[ ! -e /sys/module/crc7 ] && logged "crc7 is blocked"'

check "modprobe by name" '/init modprobe -q -- crc8 && [ -e /sys/module/crc8 ]'

check "helpers in order" 'is "$(xargs </helped)" "first add vda first add vda1 second add vda1 first add vda2 first add vda3 first add vda4"'
umount /by-*
rm /helped
ls -d /sys/bus/virtio/drivers/virtio_blk/virtio* | xargs basename >/sys/bus/virtio/drivers/virtio_blk/unbind
check "helpers for what goes" 'grep "second remove vda1" /helped && [ ! -e /dev/vda1 ] && [ ! -e /dev/block/vda1 ]'

check "control groups are out of sight" '! grep cgroup /proc/mounts'
check "one has escaped" 'ps | grep "sleep 100[1]"'
stop escapes
check "and is ended" '! ps | grep "sleep 100[12]"'
check "one is ready" '[ -e /trapping ]'
stop tidies
check "and gets its time" '[ -e /tidied ] && is "$(getprop init.svc.tidies)" stopped'
finish
initctl poweroff
