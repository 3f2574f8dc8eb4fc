. /checks.sh
types() {
    probe label "$@" | cut -d: -f3 | xargs
}

check "the policy is enforced on init" 'is "$(cat /sys/fs/selinux/enforce)" 1 && grep -q u:r:init /proc/1/attr/current'
check "it was compiled from its parts" 'grep -- "-c 30 -m /system/etc/selinux/plat_sepolicy.cil .*/mapping/30.0.cil .*/vendor_sepolicy.cil$" /secilc.said && ! ls /dev/sepolicy'
check "labels of both partitions" 'is "$(types /dev/null /dev/zero /dev/written)" "null_device gpu_device data_file"'
check "and of what the first stage made" 'is "$(types /dev/selinux)" device'
check "the vendor's helper labels what it makes" 'is "$(types /dev/vendors)" data_file'
check "the areas of both" 'is "$(cd /dev/__properties__; types property_info *secret* *system*)" "property_info secret_prop system_prop"'
check "the coldboot is announced" 'is "$(getprop ro.cold_boot_done)" true'
check "a package has the name in its manifest" 'ls /apex/com.acme.a/etc && is "$(getprop init.svc.packaged)" running'
check "and is listed" 'grep "moduleName=.com.acme.a. modulePath=./system/apex/directory.*versionCode=.7." /apex/apex-info-list.xml'
check "a damaged one is named" 'logged "cannot mount /system/apex/damaged: apex_manifest.pb: it is cut short"'
check "the later description of a controller" 'grep "/dev/cpuctl cgroup" /proc/mounts && is "$(strings -n 3 /dev/cgroup_info/cgroup.rc | xargs)" "cpu /dev/cpuctl"'
check "cgroup.rc" 'is "$(od -A n -t u4 -N 16 /dev/cgroup_info/cgroup.rc | xargs)" "1 1 1 1"'
check "the reserve" 'is "$(cat /tune2fs.said)" "-g 1065 -r 128 /dev/block/vda"'
check "init's priority" 'is "$(cat /proc/1/oom_score_adj)" -1000'
setprop secret.a 1
setprop t.open 1
check "a vendor's trigger must be readable" 'is "$(getprop t.heard).$(getprop t.told)" 1. && logged "vendor.rc:1: SELinux does not let .*secret.a"'
finish
initctl poweroff
