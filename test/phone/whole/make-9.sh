# make-9.sh DIR: the same as Android 9, with a split policy on partitions that the device tree names.
set -eu
sh test/phone/whole/make.sh "$1"
strict=$PWD/test/qemu/strict
cd "$1"
mkdir -p system/etc/selinux vendor/etc/selinux ramdisk/vendor
{
    sh "$strict/policy.sh" lax
    echo '(type property_info) (roletype object_r property_info) (typeattributeset object (property_info))'
    echo '(allow daemon data_file (dir (search)))'
} >system/etc/selinux/plat_sepolicy.cil
secilc -c 30 -o vendor/etc/selinux/precompiled_sepolicy -f /dev/null system/etc/selinux/plat_sepolicy.cil
echo same | tee vendor/etc/selinux/precompiled_sepolicy.plat_and_mapping.sha256 \
    >system/etc/selinux/plat_and_mapping_sepolicy.cil.sha256
echo 27.0 >vendor/etc/selinux/plat_sepolicy_vers.txt
{
    cat "$strict/file_contexts"
    echo '/system(/.*)? u:object_r:data_file:s0'
    echo '/system/bin/.* -- u:object_r:daemon_exec:s0'
} >system/etc/selinux/plat_file_contexts
mv ramdisk/property_contexts system/etc/selinux/plat_property_contexts
echo ro.build.version.sdk=28 | tee system/build.prop >ramdisk/default.prop
rm ramdisk/sepolicy ramdisk/file_contexts.bin ramdisk/verity_key system/bin/false
sed -i '/ \/system /d; s/,forceencrypt=footer//; /userdata/s/noatime/makers_own,data=ordered,journal_async_commit,other=1/' ramdisk/fstab.acme
sed -i '/write \/denied/d; /^service failing/,$d' ramdisk/init.rc
chmod -R go-w .
