. /checks.sh

pid_of() {
    initctl status "$1" | awk 'NR == 2 { print $3 }'
}

types() {
    probe label "$@" | cut -d: -f3 | xargs
}

# A socket's label is that of its inode, which /proc leads to.
socket_type() {
    probe label "/proc/$(pid_of "$1")/fd/$(tr '\0' '\n' </proc/$(pid_of "$1")/environ | sed -n "s/ANDROID_SOCKET_$2=//p")" | cut -d: -f3
}

staged=$(grep -c late-init /init.rc)
check "the policy is enforced" 'is "$(cat /sys/fs/selinux/enforce)" 1'
check "init starts over only if it has a transition" 'is "$(cat /began-as)" "u:r:$([ $staged = 1 ] && echo init || echo kernel)"'
check "setcon" 'grep -q u:r:init /proc/1/attr/current'
check "a service runs in its seclabel" 'grep -q u:r:daemon /proc/$(pid_of labelled)/attr/current'
check "so does exec" 'is "$(cat /exec-as)" u:r:stranger'
check "a wrong one keeps it from running" 'logged "service .wrong.: cannot set the exec context" && [ ! -e /ran ]'
check "nodes and sockets carry their labels" 'is "$(types /dev/null /dev/tty3 /dev/zero /dev/socket/first /dev/__properties__)" "null_device secret device socket_file device"'
check "restorecon" 'is "$(types /mnt/one /mnt/one/below /mnt/tree/below /mnt/tree/none)" "secret plain secret plain"'
check "what init creates" 'is "$(types /mnt/made-*.new /mnt/after)" "secret secret secret plain"'
check "sockets have their service's context, or their own" 'is "$(socket_type labelled first) $(socket_type labelled second)" "daemon stranger"'
check "or a computed one" 'probe label /proc/$(pid_of computed)/fd/* | grep u:r:helper'

check "the policy allows one set" 'setprop sys.open 1'
check "and denies another, even to root" '! setprop sys.closed.a 1 && logged "SELinux denies u:r:daemon .set. on u:object_r:closed_prop"'
check "and a control request" '! stop labelled'
check "the table of users counts only in a classic boot" \
    'su app -c "/sbin/setprop sys.app 1"; is "$(getprop sys.app 0)" $staged'
setprop sys.step generous
check "setsebool" 'setprop sys.closed.a 1'
setprop sys.step permissive
check "setenforce" 'is "$(cat /sys/fs/selinux/enforce)" 0'
finish
initctl poweroff
