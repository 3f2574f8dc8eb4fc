#!/.phone/sh
# Runs before init, and plays what a phone's kernel has built in: its drivers and its /proc. It
# leaves a reporter behind, which prints the state of the machine once the boot has settled.
b=/.phone/busybox
$b mount -t proc proc /.phone/proc
$b mount -t tmpfs -o mode=1777 tmpfs /.phone/ran
for module in /.phone/*.ko; do $b insmod "$module"; done
for _ in $($b seq 100); do $b grep -q mmcblk0p /.phone/proc/partitions || $b usleep 100000; done

$b mount -t tmpfs -o mode=755 tmpfs /proc
$b ln -s /.phone/proc/* /proc
$b ln -sf /.phone/proc/1 /.phone/tables/* /proc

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
    $b grep '^/' /.phone/proc/mounts | while read -r source rest; do
        echo "mount $($b readlink -f "$source") $rest"
    done
    $b grep -E "^(VmRSS|Rss)" /.phone/proc/1/status
    $b cat /.phone/ran/* | $b sort -u
    /init initctl poweroff
}

# A job in the background needs a /dev/null, which init will then cover with its own /dev.
$b mknod /dev/null c 1 3
report &
until [ -e /.phone/ran/.reporting ]; do :; done
exec /init
