. /checks.sh
links=/dev/block/pci/pci0000:00/0000:00:02.0

mounted() {
    grep -E "^$1" /proc/mounts
}

memcg() {
    cat "/dev/memcg/apps/uid_$1/pid_$(initctl status "$2" | awk 'NR == 2 { print $3 }')/$3"
}

check "the disk has its by-name link" 'is "$(readlink $links/by-name/user_data)" /dev/block/vda1'
check "it was checked" 'is "$(cat /checked)" "-y $links/by-name/user_data"'
check "the second alternative was mounted" 'mounted "[^ ]* /data ext4 rw,noatime,commit=600"'
check "an encrypted partition has a stand-in" 'mounted "tmpfs /secret .*size=131072k,mode=771,uid=1000"'
check "vold is told" 'is "$(getprop ro.crypto.state) $(getprop vold.decrypt)" "encrypted 1"'
check "a wiped one is reported, and left alone" \
    'logged "/fstab:4: cannot mount .*wiped on /wiped" && ! mounted "[^ ]* /wiped" && is "$(tr -d "\0" </dev/block/vda3)" ""'
check "mtd@" 'mounted "/dev/block/mtdblock0 /flash jffs2" && logged "no partition .nosuch."'
check "loop@, on the device that a failed mount let go of" 'mounted "/dev/block/loop0 /image ext4"'
check "zram swap" 'grep -E "zram0.*8188.*5$" /proc/swaps'
check "readahead" 'is "$(probe cached /data/ahead/file)$(probe cached /data/fully)$(probe cached /data/untouched)" 110'

if [ -e /no-memcg-v1 ]; then
    echo "skipped memcg.*: this kernel has no CONFIG_MEMCG_V1"
else
    check "cgroups.json" 'is "$(access_of /dev/memcg)" "750 0 1000" && is "$(cat /dev/cpuctl/cgroup.clone_children)" 1'
    check "memcg limit" 'is "$(memcg 0 bytes memory.limit_in_bytes)" 16777216'
    check "memcg soft limit, which recent kernels take and ignore" \
        'logged "soft_limit_in_bytes is deprecated" || is "$(memcg 0 bytes memory.soft_limit_in_bytes)" 8388608'
    check "memcg swappiness and membership" 'is "$(memcg 0 bytes memory.swappiness)" 7 && [ "$(memcg 0 bytes tasks)" ]'
    check "memcg by percent" 'is $(($(memcg 0 percent memory.limit_in_bytes) / 1024 * 1000 / $(awk "/MemTotal/ { print \$2 }" /proc/meminfo) / 10)) 49'
    check "memcg by property" 'is "$(memcg 1000 property memory.limit_in_bytes)" 33554432'
    stop property
    check "the group goes with the process" '[ ! -e /dev/memcg/apps/uid_1000/pid_* ]'
fi

losetup -r /dev/block/loop5 /data/verified
probe mapper vendor 4096 verity "1 7:5 7:5 4096 4096 512 512 sha256 $(printf %064d 0) - 1 ignore_corruption"
mkdir /vendor
check "a verity device" 'mount -t ext4 -o ro /dev/block/dm-0 /vendor'
setprop t.verity 1
check "only it is called verified" 'is "$(getprop | grep verified)" "[partition.vendor.verified]: [1]"'

mkdir /last
probe occupy 255
probe loop 255
probe loop 256
check "there are more loop devices than LOOP_DEVICES_MAX" '[ -b /dev/block/loop255 -a -b /dev/block/loop256 ]'
setprop t.loops 1
check "the last is used, and no more" 'mounted "/dev/block/loop255 /last" && logged "no free loop device up to .*loop255"'

echo remove >/sys/block/vda/vda3/uevent
check "a removed partition loses its node and links" '[ ! -e /dev/block/vda3 -a ! -L $links/by-name/wiped -a ! -L $links/vda3 ]'
check "the writer is at work" 'grep kept /image/written'
finish
initctl poweroff
