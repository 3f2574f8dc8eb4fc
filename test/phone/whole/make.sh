# make.sh DIR: lays out DIR/ramdisk and DIR/system, a small Android 7.1 for initrc phone.
set -eu
here=$PWD/test/phone/whole strict=$PWD/test/qemu/strict
mkdir -p "$1/ramdisk" "$1/system/bin"
cp out/armel/init "$1/ramdisk"
cp out/busybox/armhf/bin/busybox "$1/system/bin/sleep"
cd "$1"
for program in false app_process; do cp system/bin/sleep system/bin/$program; done
cd ramdisk
mkdir dev proc sys data system sbin
ln -s ../init sbin/ueventd
cp "$here/init.rc" "$here/fstab.acme" "$strict/ueventd.rc" "$strict/property_contexts" .
: >init.acme.rc
: >verity_key
{
    cat "$strict/file_contexts"
    echo '/dev/block/platform/soc\.0/1000\.sdhci/by-name/cache u:object_r:cache_device:s0'
    echo '/system(/.*)? u:object_r:data_file:s0'
    echo '/system/bin/.* -- u:object_r:daemon_exec:s0'
} | python3 "$strict/compile.py" >file_contexts.bin
sh "$strict/policy.sh" 7.1 >../policy.cil
secilc -c 30 -o sepolicy -f /dev/null ../policy.cil
chmod -R go-w .
