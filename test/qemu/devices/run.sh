. /checks.sh
firmware=/sys/devices/virtual/misc/test_firmware/trigger_request

# Works out from /sys alone where each node belongs, and with what access.
all_nodes() {
    stat -c '%n %t:%T %a %u %g' $(find /dev -type c -o -type b) >/nodes
    grep -H ^MAJOR /sys/dev/*/*/uevent | cut -d/ -f1-5 | while read -r device; do
        echo "$device $(readlink "$device") $(readlink "$device/subsystem")"
    done | awk -F '[ /]' -v way="$(getprop ro.boot.ueventd)" '
        {
            split($0, words, " "); name = words[2]; sub(".*/", "", name); kind = $NF; split($5, n, ":")
            path = "/dev/" (kind ~ /^(block|graphics|input)$/ ? kind "/" : "") name
            access = name == "null" ? "666 0 0" : name == "tty1" ? "640 2000 1007" : "600 0 0"
            if (path ~ /^.dev.tty/ && name != "tty1") access = "620 1000 1001"
            if (path ~ /^.dev.block.loop/) access = "660 0 1009"
            if (name == "full" && way == "inside") access = "444 1001 1007"
            printf "%s %x:%x %s\n", path, n[1], n[2], access
        }' >/wanted
    [ "$(wc -l </wanted)" -gt 100 ] && ! grep -vxFf /nodes /wanted
}

pixel() {
    od -An -tx4 -j $(($2 * 512 + $1 * 4)) -N4 /dev/graphics/fb0
}

check "a bad rule is reported" 'logged "/ueventd.rc:7: expected"'
check "a failed insmod is reported" 'logged "insmod /modules/missing: No such file"'
check "attributes get their access" 'is "$(access_of /sys/devices/virtual/mem/zero/uevent)" "664 1000 1003"'
check "a rule by a device's own path" 'is "$(access_of /sys/devices/system/cpu/cpu0/uevent)" "640 1000 1007"'
check "a rule by its class" 'is "$(access_of /sys/class/net/lo/mtu)" "660 1001 1001"'
check "a rule by its bus" 'is "$(access_of /sys/bus/clocksource/devices/clocksource0/uevent)" "604 2000 0"'
check "a rule that calls its bus a class" 'is "$(access_of /sys/bus/clockevents/devices/broadcast/uevent)" "606 2000 1007"'
check "sysclktz" 'is "$(probe zone)" -60'
check "setkey" 'is "$(probe keymap 0xe7)" 0x706'
check "mknod" 'is "$(stat -c "%F %t %T %a" /made)" "character special file 1 3 600"'
check "the logo" 'is "$(pixel 63 0)$(pixel 64 0)$(pixel 0 1)$(pixel 1 1)" " ff0000ff 00000000 ff0000ff ffff0000"'

check "firmware for init's own write" 'is "$(cat /dev/test_firmware)" first'
printf second.bin >$firmware
check "firmware from a further directory" 'cmp /dev/test_firmware /more/second.bin'
check "missing firmware is refused" '! printf missing.bin >$firmware && logged "firmware .missing.bin.: No such"'

probe keys 114 115 -114 -115
check "a chord needs adbd" 'logged "counts only while adbd runs" && [ ! -e /chords ]'
start adbd
probe keys 114 -114 115 114 -114 -115
check "a chord starts its service" 'is "$(cat /chords)" x'
check "a removed device loses its node" 'is "$(ls /dev/input | grep -c event)" "$(ls /sys/class/input | grep -c event)"'

probe forge
chmod 777 /dev/tty2
echo add >/sys/class/tty/tty2/uevent
check "a node that exists is corrected" 'is "$(access_of /dev/tty2)" "620 1000 1001"'
ln -sf /elsewhere /dev/tty3
rm -r /dev/graphics
echo add | tee /sys/class/tty/tty3/uevent >/sys/class/graphics/fb0/uevent
check "a link in a node's place is replaced, not followed" '[ -c /dev/tty3 ] && [ ! -L /dev/tty3 ] && [ ! -e /elsewhere ]'
check "a node's directory is made again" '[ -c /dev/graphics/fb0 ]'
check "a forged event is dropped" '[ ! -e /dev/forged ]'
check "coldboot and hotplug made every node" all_nodes

probe burst
check "the burst overran the socket" 'logged "uevents were lost"'
check "no node is missing after it" '[ -b /dev/block/loop119 ] && all_nodes'

check "the watchdog has been quiet for longer than its timeout" \
    'initctl status watchdogd | grep -E "running .* 0:0(0:(0[7-9]|[1-5].)|[1-9]:..) +1 "'
check "the watchdog has its timeout" 'is "$(cat /sys/class/watchdog/watchdog0/timeout)" 5'
finish

# One boot ends in a crash, the other by the watchdog.
if [ "$(getprop ro.boot.ueventd)" = inside ]; then kill -SEGV 1; else stop watchdogd; fi
