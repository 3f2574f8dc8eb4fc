# Debian's depmod is not needed: BusyBox's writes the same two files.
modules=$(echo "$project"/out/kernel/amd64/lib/modules/*)
own=lib/modules/${modules##*/}
mkdir -p "$own"
cp -R "$modules/kernel/drivers/virtio" "$modules/kernel/drivers/block/virtio_blk.ko" "$own"
busybox depmod -b . "${modules##*/}"
head -c 40M /dev/zero >ballast

disk=../disk
mkdir -p $disk/etc $disk/sbin $disk/data $disk/var/run $disk/dev $disk/proc $disk/sys
cp -R bin $disk
cp "$project/out/init" $disk
mv disk.rc $disk/init.rc
for tool in initctl getprop setprop stop; do ln -s /init $disk/sbin/$tool; done
echo "bob:$(openssl passwd -5 secret):1000:100::/:/bin/sh" >$disk/etc/passwd
echo "bob. bob" >$disk/property_perms
chmod -R go=u-w $disk
mke2fs -q -t ext4 -d $disk ../disk.img 24M >/dev/null
