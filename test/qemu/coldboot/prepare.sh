# With LABELS set, this is Android 7.1 with a policy, and about as many patterns for /dev and /sys
# as a phone has.
[ -n "${LABELS-}" ] || exit 0
sh "$project/test/qemu/strict/policy.sh" lax >policy.cil
secilc -c 33 -o sepolicy -f /dev/null policy.cil
echo ro.boot.release=7.1 >default.prop
sed -i 's/^service timing.*/&\n    seclabel u:r:shell:s0/' init.rc
{
    echo '/init u:object_r:init_exec:s0'
    echo '/dev(/.*)? u:object_r:device:s0'
    echo '/dev/tty[0-9]* u:object_r:console_device:s0'
    seq 150 | sed 's|.*|/dev/unit&_[0-9]+ u:object_r:gpu_device:s0|'
    echo '/sys/devices/system/cpu(/.*)? u:object_r:sysfs_special:s0'
    echo '/sys/devices/virtual/misc/hw_random(/.*)? u:object_r:sysfs_special:s0'
    for unit in $(seq 14); do
        echo "/sys/devices/platform/unit$unit/power u:object_r:sysfs_special:s0"
        echo "/sys/devices/virtual/unit$unit(/.*)? u:object_r:sysfs_special:s0"
    done
} >file_contexts
