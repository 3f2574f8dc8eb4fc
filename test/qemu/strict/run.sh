. /checks.sh
types() {
    probe label "$@" | cut -d: -f3 | xargs
}
release=$(getprop ro.init.release)

check "the policy is enforced on init" 'is "$(cat /sys/fs/selinux/enforce)" 1 && grep -q u:r:init /proc/1/attr/current'
check "every node has its mode" 'is "$(find /dev -xdev -perm 0 | wc -l) $(access_of /dev/zero)" "0 640 1000 1003"'
check "and its label" 'is "$(types /dev/null /dev/tty3 /dev/ttyS1 /dev/zero)" "null_device gpu_device gpu_device device"'
check "and its class" 'is "$(types /dev/input /dev/input/event0)" "input_device input_device"'
check "mounts, a blank one too" 'is "$(grep -cE " /(cache ext4|vendor|storage) " /proc/mounts)" 3'
check "a module" 'grep crc7 /proc/modules'
check "also by a link" 'is "$(types /dev/block/vda /dev/block/vda1)" "block_device gpu_device"'
check "/sys" 'is "$(types /sys/devices/virtual/mem/zero/dev) $(access_of /sys/devices/virtual/mem/zero/dev)" "sysfs_special 640 1000 1000"'
check "sockets" 'is "$(types /dev/socket/daemon /dev/socket/property_service)" "daemon_socket property_socket"'
check "the apps keep their labels" 'is "$(types /data/data /data/data/app/own /data/user/0/own /data/misc/plain)" "data_file app_data_file app_data_file data_file"'
check "a stored property" 'setprop persist.a 1 && is "$(cat /data/property/persist.a)" 1'
start daemon
check "a service in the domain of its file" 'logged "service .daemon. .pid [0-9]*. exited with status 127" && ! logged "no domain"'
check "and what it prints" 'logged "daemon prints: daemon: applet not found"'
stop sleeper
check "stopping" 'is "$(getprop init.svc.sleeper)" stopped'
start sleeper

# As if it had come after init labelled /sys, and before ueventd listened.
probe relabel /sys/devices/virtual/net/lo/mtu u:object_r:sysfs:s0
rm /dev/.coldboot_done
initctl restart ueventd
check "the coldboot labels a device without a node" 'ls /dev/.coldboot_done && is "$(types /sys/class/net/lo/mtu)" sysfs_special'

probe relabel /data/misc/plain u:object_r:updated_file:s0
setprop sys.step again
check "the same contexts do not walk /data again" 'initctl status | grep "queue: idle" && is "$(types /data/misc/plain)" updated_file'
setprop sys.step forced
check "unless forced" 'is "$(types /data/misc/plain)" data_file'

if [ "$release" = 5.1 ]; then
    setprop selinux.reload_policy 1
    check "an update is loaded" 'logged "loaded the policy again, from /data/security/current"'
    probe loop 77
    check "and ueventd follows" 'is "$(types /dev/block/loop77)" gpu_device'
elif [ "$release" = 7.1 ]; then
    check "an area for each context" 'is "$(cd /dev/__properties__; types *)" "properties_serial default_prop system_prop"'
    check "a property lives in its own" 'is "$(grep -l sys.step /dev/__properties__/*)" /dev/__properties__/u:object_r:system_prop:s0'
    check "/proc hides others" 'grep "^proc.*gid=3009,hidepid" /proc/mounts'
    check "locked directories are spared" 'is "$(types /data/system_ce/0/locked)" unlabeled'
    setprop selinux.restorecon_recursive /data/system_ce/0
    check "until a program asks" 'is "$(getprop selinux.restorecon_recursive) $(types /data/system_ce/0/locked)" "/data/system_ce/0 data_file"'
fi
finish
initctl reboot
