#!/bin/sh
# product.sh before|after: what the test adds around docs/recipe-product.md. It runs beside rootfs.
#
# Version 1 stores a file and switches to slot B. Version 2 writes version 3 over slot A, asks for a
# factory reset, and switches to it. Debian's kernel has the disks' drivers as modules, so a ramdisk
# loads those and mounts slot A.
set -eu

if [ "$1" = before ]; then
    printf '%s\n' '::sysinit:/bin/mount -a' '::once:/etc/step' >rootfs/etc/inittab
    cp "$(find retroinit/out/kernel/amd64/lib -name squashfs.ko)" rootfs/modules
    echo squashfs >>rootfs/etc/modules
    echo 1 >rootfs/etc/version
    cat >rootfs/etc/step <<'END'
#!/bin/sh
version=$(cat /etc/version)
slot=$(awk '$2 == "/" && $3 == "squashfs" { print $1 }' /proc/mounts)
echo "@ version $version on $slot, data:" $(ls /data)
case $version in
1) touch /data/kept; switch-slot /dev/vdb ;;
2) dd if=/next.img of=/dev/vda conv=fsync; touch /data/factory-reset; switch-slot /dev/vda ;;
3) poweroff ;;
esac
END
    chmod 755 rootfs/etc/step
    rm disk.img
    truncate -s 8M disk.img
    exit
fi

squash() {
    echo "$1" >rootfs/etc/version
    mksquashfs rootfs "$2" -quiet -no-progress -noappend -all-root -noD -noF >/dev/null
}

mkdir -p ramdisk/bin ramdisk/dev ramdisk/new
mv rootfs/modules ramdisk
cp rootfs/bin/busybox ramdisk/bin
cat >ramdisk/init <<END
#!/bin/busybox sh
busybox mount -t devtmpfs devtmpfs /dev
for module in $(xargs <rootfs/etc/modules); do busybox insmod /modules/\$module.ko; done
busybox mount -t squashfs -o ro /dev/vda /new
busybox mount --move /dev /new/dev
exec busybox switch_root /new /sbin/init
END
chmod 755 ramdisk/init
(cd ramdisk && find . | cpio --quiet -o -H newc) >ramdisk.cpio
squash 3 next.img
mv next.img rootfs
squash 2 b.img
cp slot.img a.img
truncate -s 16M a.img b.img
