# Each case is a whole boot of a second init, as PID 1 of namespaces of its own under /m. That takes
# a fraction of the time that QEMU does. Its disks are loop0 to loop2.
. /checks.sh
mkdir -p /m /disks
mount -t tmpfs tmpfs /m
cd /m
mkdir -p bin dev/block proc sys data cache system/bin sbin out
cp /init /verity_key .
cp /bin/busybox /bin/probe bin
for applet in sh cat; do ln -s busybox bin/$applet; done
mount -t tmpfs tmpfs dev
mkdir dev/block
mount --bind /dev/block dev/block
cp -a /dev/null /dev/urandom /dev/device-mapper dev
touch dev/.coldboot_done
cp /inner.rc init.rc

# disks IMAGE [IMAGE [IMAGE]]
disks() {
    probe unmap system
    number=0
    for image; do
        blockdev --setrw /dev/block/loop$number
        losetup -d /dev/block/loop$number 2>/dev/null
        rm -f /disks/$number
        cp /images/$image /disks/$number
        losetup /dev/block/loop$number /disks/$number
        number=$((number + 1))
    done
}

# boot RELEASE FSTAB [PROPERTY...]
boot() {
    rm -rf out/* cache/* /report
    : >dev/kmsg
    printf "$2\n" >fstab.t
    release=$1
    shift 2
    printf '%s\n' ro.boot.release=$release "$@" >default.prop
    unshare -pfm chroot /m /init
}

# What init has told vold, in short.
outcome() {
    echo $(sed -nE 's/^\[(ro.crypto.state|ro.crypto.type|vold.decrypt|partition.*)\]: \[(.*)\]/\2/p' out/properties 2>/dev/null) \
        $(cd out; ls -d event-* 2>/dev/null | cut -c7-) $(awk '$2 == "/data" || $2 == "/system" { print $1 }' out/mounts 2>/dev/null) \
        $(grep -o 'reboot: recovery' dev/kmsg)
}

expect() {
    if is "$(outcome)" "$2" && eval "${3:-true}"; then echo "ok $1"; else echo "not ok $1: ${3:-} $(cat dev/kmsg)"; fi
}

said() {
    grep -qE "$1" dev/kmsg
}

is_unchanged() {
    cmp /dev/block/loop$1 /images/$2
}
