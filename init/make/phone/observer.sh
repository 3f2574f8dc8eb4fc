#!/.phone/sh
# Prints the state of the machine once the boot has settled, in sections that report.py reads.
b=/.phone/busybox
trace=/.phone/trace/instances/phone
cd /.phone/proc

# It has settled when init has started nothing new for a while, and vold is not encrypting.
programs() {
    $b sed -n 's/.*sched_process_exec: filename=\([^ ]*\).*/\1/p' $trace/trace | $b sort -u
    /.phone/getprop vold.encrypt_progress
}
for _ in $($b seq 20); do
    before=$(programs)
    $b sleep 10
    [ "$(programs)" != "$before" ] || break
done
echo 0 >$trace/tracing_on

echo @@ status
$b cat 1/status
echo @@ mode
case $($b cat /sys/fs/selinux/enforce 2>&1) in
1) echo enforcing ;;
0) echo permissive ;;
*) echo without SELinux ;;
esac
echo @@ log
$b dmesg -r -s 8000000 | $b grep -v phone_observer
echo @@ trace
$b grep -v 'signal_generate: sig=17' $trace/trace
echo @@ processes
for pid in [0-9]*; do
    command=$($b tr '\0\n' '  ' <$pid/cmdline)
    [ -z "$command" ] || printf '%s\t%s %s\n' "$command" "$($b tr -d '\0' <$pid/attr/current)" \
        "$($b awk '/^(Uid|Gid|Umask|CapEff):/ { printf "%s%s ", $1, $2 } /^Groups:/ { printf "%s ", $0 }' $pid/status)"
done 2>&-
echo @@ mounts
while read -r source rest; do
    case $source in /*) source=$($b readlink -f "$source") ;; esac
    echo "$source $rest"
done <1/mounts
# The system's own getprop shows that its libc can read the area. Up to 4.2 that needs a descriptor.
echo @@ properties
/system/bin/getprop 2>&1 | $b grep '^\[' || /.phone/getprop
for directory in /dev /data; do
    echo @@ $directory
    /.phone/helper list $directory
done
echo @@ end
$b sync
$b poweroff -f
