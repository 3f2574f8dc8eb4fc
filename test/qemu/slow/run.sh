. /checks.sh
now() {
    cut -d. -f1 /proc/uptime
}

began=$(now)
(setprop persist.a one && echo $(($(now) - began)) >/acknowledged) &
check "the value can be read at once" 'is "$(getprop persist.a)" one'
check "another set is answered" 'setprop t.other 1'
kill -9 "$(initctl status daemon | awk 'NR == 2 { print $3 }')"
check "a dead service is restarted" 'initctl status daemon | grep -E "running .* 2 +/init.rc"'
check "all that while the disk is at work" '[ ! -e /acknowledged ]'
wait
check "the answer comes when the value is on the disk" '[ "$(cat /acknowledged)" -ge 5 ] && grep -q persist.a /data.img'
finish
echo o >/proc/sysrq-trigger
