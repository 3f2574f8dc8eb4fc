#!/.phone/sh
# Runs before init when a ramdisk boots without its system. It lays the phone's tables over /proc,
# and leaves a reporter behind, which prints the state of the machine once the boot has settled.
. /.phone/drivers.sh
$b mount -t tmpfs -o mode=1777 tmpfs /.phone/ran
$b mount -t tmpfs -o mode=755 tmpfs /proc
$b ln -s $own/proc/* /proc
$b ln -sf $own/proc/1 /.phone/tables/* /proc

report() {
    : >/.phone/ran/.reporting
    before=never
    for _ in $($b seq 60); do
        $b sleep 2
        now=$($b ls /.phone/ran | $b wc -l)
        if [ "$now" = "$before" ] && /init initctl status | $b grep -q '^queue: idle'; then
            echo "the boot has settled"
            break
        fi
        before=$now
    done
    $b dmesg | $b grep -E '\] (init|ueventd): ' | $b sed 's/^[^]]*] /log /'
    $b grep '^/' $own/proc/mounts | while read -r source rest; do
        echo "mount $($b readlink -f "$source") $rest"
    done
    $b grep -E "^(VmRSS|Rss)" $own/proc/1/status
    $b cat /.phone/ran/* | $b sort -u
    /init initctl poweroff
}

# A job in the background needs a /dev/null, which init will then cover with its own /dev.
$b mknod /dev/null c 1 3
report >&3 2>&3 &
until [ -e /.phone/ran/.reporting ]; do :; done
exec /init 3>&-
