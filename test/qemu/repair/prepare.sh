# One file has two names and a link count of 1. The kernel reads that count before e2fsck mends it.
disk=../disk
mkdir -p $disk/etc $disk/sbin $disk/dev $disk/proc $disk/sys
cp -R bin "$project/out/init" $disk
cp /sbin/e2fsck $disk/sbin
for library in $(ldd /sbin/e2fsck | grep -o '/[^ ]*'); do install -D "$library" "$disk$library"; done
mv disk.rc $disk/init.rc
cd $disk
ln -s /proc/mounts etc/mtab
echo ro.boot.release=linux >default.prop
echo '/dev/vda / ext4 rw 0 1' >etc/fstab
echo kept >one
ln one two
chmod -R go=u-w .
mke2fs -q -t ext4 -d . ../disk.img 32M >/dev/null
printf 'sif /one links_count 1\nssv state 2\n' | debugfs -w -f - ../disk.img >/dev/null 2>&1
