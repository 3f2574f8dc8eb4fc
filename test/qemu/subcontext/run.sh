. /checks.sh
helper() {
    grep -l u:r:vendor_init /proc/[0-9]*/attr/current | cut -d/ -f3
}

setprop t.go one
check "the helper does what the vendor may" 'is "$(cat /mnt/allowed) $(getprop t.copy)" "one one"'
check "and init the mounts" 'grep /mnt/mounted /proc/mounts'
check "what it may not is logged, and not done" 'logged "vendor.rc:3: .*Permission denied" && [ ! -e /denied ]'
check "nor may it set every property" 'logged "vendor.rc:5: .*SELinux denies u:r:vendor_init" && is "$(getprop sys.closed)" ""'
check "a file is judged by where it is" 'is "$(dmesg | grep -c "write /by-.*Permission denied") $(echo /by-*)" "3 /by-own"'
setprop t.wait 1
check "init answers while the helper waits" 'initctl status | grep "has waited.*wait /never"'
kill -9 $(helper)
check "its death fails one command" 'logged "vendor.rc:10: .*helper" && [ -e /mnt/afterwards ]'
finish
initctl poweroff
