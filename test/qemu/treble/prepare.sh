# A system of Android 12L, whose policy must be compiled. The vendor's precompiled one is stale.
selinux=system/etc/selinux
mkdir -p $selinux/mapping system/bin system/etc/init/hw vendor/etc/selinux vendor/etc/init dev proc sys apex linkerconfig mnt
{
    sh "$project/test/qemu/strict/policy.sh" lax
    for type in property_info secret_prop; do
        echo "(type $type) (roletype object_r $type) (typeattributeset object ($type))"
    done
    echo '(allow vendor_init property_info (file (getattr open read)))'
    echo '(allow vendor_init kmsg_device (chr_file (open write)))'
    echo '(allow vendor_init self (process (setfscreate)))'
    echo '(allow vendor_init device (dir (all))) (allow vendor_init data_file (dir (all)))'
} >$selinux/plat_sepolicy.cil
secilc -c 33 -o compiled -f /dev/null $selinux/plat_sepolicy.cil
echo new >$selinux/plat_sepolicy_and_mapping.sha256
echo old >vendor/etc/selinux/precompiled_sepolicy.plat_sepolicy_and_mapping.sha256
echo 'no policy' >vendor/etc/selinux/precompiled_sepolicy
echo 30.0 >vendor/etc/selinux/plat_sepolicy_vers.txt
touch $selinux/mapping/30.0.cil vendor/etc/selinux/vendor_sepolicy.cil
printf '#!/bin/sh\necho "$*" >/secilc.said\ncp /compiled /dev/sepolicy\n' >system/bin/secilc
chmod +x system/bin/secilc first-stage.sh

cat >$selinux/plat_file_contexts <<'END'
/system/bin/init     u:object_r:init_exec:s0
/dev(/.*)?           u:object_r:device:s0
/dev/null            u:object_r:null_device:s0
/dev/kmsg            u:object_r:kmsg_device:s0
/dev/__properties__  u:object_r:properties_device:s0
/dev/written         u:object_r:data_file:s0
/dev/vendors         u:object_r:data_file:s0
END
echo '/(dev|vendor/dev)/zero u:object_r:gpu_device:s0' >vendor/etc/selinux/vendor_file_contexts
# As in Android's own policies, the vendor's helper may not read ro.init.release.
printf 'sys. u:object_r:system_prop:s0\nro.init. u:object_r:secret_prop:s0\n' >$selinux/plat_property_contexts
echo 'secret. u:object_r:secret_prop:s0' >vendor/etc/selinux/vendor_property_contexts
printf 'ro.build.version.sdk=32\nro.actionable_compatible_property.enabled=true\n' >system/build.prop
printf 'on property:secret.a=1\n    setprop t.told 1\non property:t.open=1\n    setprop t.heard 1\n' >vendor/etc/init/vendor.rc
printf 'on init\n    mkdir /dev/vendors\n' >>vendor/etc/init/vendor.rc
mv init.rc system/etc/init/hw
: >system/etc/ueventd.rc
ln -s init system/bin/ueventd
ln -s /system/etc etc
echo '{"Cgroups": [{"Controller": "cpu", "Path": "/dev/wrong"}]}' >system/etc/cgroups.json
echo '{"Cgroups": [{"Controller": "cpu", "Path": "/dev/cpuctl"}]}' >vendor/etc/cgroups.json

mkdir -p system/apex/directory/etc system/apex/damaged
printf '\012\012com.acme.a\020\007' >system/apex/directory/apex_manifest.pb
printf '\012\177com' >system/apex/damaged/apex_manifest.pb
printf 'service packaged /bin/sleep 1000\n    seclabel u:r:shell:s0\n' >system/apex/directory/etc/init.rc

cp bin/busybox system/bin/busybox
printf '#!/bin/sh\necho "$*" >/tune2fs.said\n' >system/bin/tune2fs
chmod +x system/bin/tune2fs
mkdir data
echo '/dev/block/vda /data ext4 noatime wait,reservedsize=128k' >vendor/etc/fstab
mke2fs -q -t ext4 -b 1024 ../disk.img 16M
