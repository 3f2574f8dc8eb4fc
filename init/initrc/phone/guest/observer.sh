#!/.phone/sh
# Waits for the boot to settle, and then prints the state of the machine in sections, which
# observation.c reads. It has a root of its own, and sees init's through /proc/1/root.
b=/.phone/busybox
trace=/trace/instances/phone
. /.phone/settings
exec >&3 3>&-
cd /proc
$b dmesg -n 1 # an rc file may have raised it, and the console is slow

# The helper needs a child of init that has the property area open, if that has no name.
find_workspace() {
    [ ! -e 1/root/dev/__properties__ ] || return
    for pid in $($b cat 1/task/1/children); do
        variable=$($b tr '\0' '\n' <$pid/environ | $b grep '^ANDROID_PROPERTY_WORKSPACE=') || continue
        export "$variable" WORKSPACE_OWNER=$pid
        return
    done
}

# The system's own getprop shows that its C library can read the area.
properties() {
    find_workspace
    for program in /system/bin/getprop "/system/bin/toolbox getprop" /.phone/getprop; do
        /.phone/helper run $program 2>&1 | $b grep '^\[' && return
    done
}

programs_run() {
    $b sed -n 's/.*sched_process_exec: filename=\([^ ]*\).*/\1/p' $trace/trace | $b grep -v '^/.phone'
}

read_log() {
    $b dmesg -r -c -s 8000000 | $b grep -v phone_observer | $b tee -a /log
}

# It has settled when init has started nothing new for a while, and vold is not encrypting.
await_rest() {
    now=$(programs_run | $b sort -u)
    for _ in $($b seq 20); do
        before=$now
        $b sleep 10
        now=$(programs_run | $b sort -u)
        [ -z "$may_encrypt" ] || now="$now $(properties | $b grep vold.encrypt_progress)"
        [ "$now" != "$before" ] || break
    done
}

# Whether the screen is up is for the host to judge. This only decides when to stop waiting.
await_screen() {
    has_displayed= rounds_complete=0
    for _ in $($b seq 100); do
        $b sleep 3
        read_log >/news
        $b sed -n 's/.* logcat: [IWEF]\//@@ progress /p' /news | $b tail -n 1
        ! $b grep -q 'logcat: I/ActivityManager([0-9]*): Displayed' /news || has_displayed=yes
        [ "$(programs_run | $b grep -c app_process)" -lt 3 ] || return
        properties >/properties
        $b grep -q '^.dev.bootcomplete.: .1' /properties || continue
        rounds_complete=$((rounds_complete + 1))
        [ $rounds_complete -le 25 ] || return
        $b grep -q '^.init.svc.bootanim.: .r' /properties || [ -z "$has_displayed" ] || break
    done
    $b sleep 5
}

print_processes() {
    for pid in [0-9]*; do
        command=$($b tr '\0\n' '  ' <$pid/cmdline)
        [ -n "$command" ] && [ ! $pid/root -ef / ] || continue
        printf '%s\t%s %s\n' "$command" "$($b tr -d '\0' <$pid/attr/current)" \
            "$($b awk '/^(Uid|Gid|Umask|CapEff):/ { printf "%s%s ", $1, $2 } /^Groups:/ { printf "%s ", $0 }' $pid/status)"
    done 2>&-
}

# PID 1 comes first, and then ueventd and the other processes that run the same program.
print_memory() {
    for pid in 1 $($b ls -d [0-9]* | $b grep -vx 1); do
        [ $pid/exe -ef 1/exe ] || continue
        $b awk '/^VmRSS:/ { all = $2 } /^RssAnon:/ { print all, $2 }' $pid/status
    done
}

# A block device is shown by the kernel's name for it, whatever link was mounted.
print_mounts() {
    $b awk 'FILENAME == "partitions" { name[$1 ":" $2] = "/dev/block/" $4; next }
        FILENAME == "1/mountinfo" { device[FNR] = $3; next }
        device[FNR] in name { $1 = name[device[FNR]] } { print }' partitions 1/mountinfo 1/mounts
}

input_device() {
    directory=$($b dirname "$($b grep -l "$1" /sys/class/input/event*/device/name)")
    echo "/dev/input/$($b basename "${directory%/device}")"
}

# An idle Android turns its screen off, and this kernel cannot turn it on again. So the key Pause,
# which means nothing to Android, is pressed now and then. Each event is a time, a type, a code and a value.
keep_awake() {
    time='\0\0\0\0\0\0\0\0'
    while $b sleep 10; do
        $b printf "$time\1\0\167\0\1\0\0\0$time\1\0\167\0\0\0\0\0$time$time" >"$1"
    done
}

if [ -n "$has_window" ]; then
    /.phone/helper touch "$(input_device Tablet)" &
    keep_awake "$(input_device Keyboard)" &
fi
if [ -n "$has_screen" ]; then await_screen; else await_rest; fi
echo 0 >$trace/tracing_on

echo @@ memory
print_memory
echo @@ mode
case $($b cat 1/root/sys/fs/selinux/enforce 2>&1) in
1) echo enforcing ;;
0) echo permissive ;;
*) echo without SELinux ;;
esac
echo @@ log
read_log >/news
$b cat /log
echo @@ trace
$b cat $trace/trace
echo @@ processes
print_processes
echo @@ mounts
print_mounts
echo @@ properties
properties
for directory in /dev /data; do
    echo @@ $directory
    /.phone/helper list $directory
done
echo @@ end
$b sync
[ -n "$has_window" ] || $b poweroff -f
