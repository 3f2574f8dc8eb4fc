. /checks.sh
check "ubi@ attaches and mounts, and then finds it attached" 'grep "^/dev/ubi0_0 /data ubifs rw,noatime" /proc/mounts'
check "devwait does not wait for what only the mount makes" '! logged "timed out"'
check "ubiattach" 'is "$(cat /sys/class/ubi/ubi5/mtd_num)" 1'
check "an unknown partition is named" 'logged "no partition .nosuch."'
check "/dev honours set-id bits to 2.3" '! grep " /dev .*nosuid" /proc/mounts'
check "the command line is hidden" 'is "$(access_of /proc/cmdline)" "440 0 0"'
finish
/sbin/initctl poweroff
