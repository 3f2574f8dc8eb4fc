#!/.phone/sh
# Runs before init, and plays what a phone's kernel has built in. It has the kernel trace each
# process, and leaves the observer behind, asleep. start.sh follows.
. /.phone/drivers.sh
echo 0 >$own/proc/sys/kernel/printk_ratelimit

# Linux gives the display's memory the address that the device tree has for the frame buffer. No
# driver is loaded, so the mode is set here: 320 by 480 pixels of 16 bits.
switch_display_on() {
    device=$($b dirname "$($b grep -l 0x1234 $own/sys/bus/pci/devices/*/vendor)")
    echo 1 >"$device/enable"
    registers=$($b awk 'NR == 3 { print $1 }' "$device/resource")
    for pair in 1:320 2:480 3:16 6:320 4:0x41; do
        $b chroot $own /.phone/busybox devmem $((registers + 0x500 + 2 * ${pair%:*})) 16 ${pair#*:}
    done
}

# The observer has copies, since a first stage deletes the ramdisk's files.
$b mkdir $own/.phone
$b cp -a $b /.phone/sh /.phone/helper /.phone/observer.sh /.phone/settings $own/.phone
. /.phone/settings
[ -z "$has_screen" ] || switch_display_on

# The partitions that no init could mount on this kernel.
while read -r number mode directory; do
    $b mkdir -p "$directory"
    $b mount -t ext4 -o "$mode" $own/dev/mmcblk0p$number "$directory" || $b poweroff -f
done </.phone/mounts

# An instance of its own, since Android's files turn the main one off.
$b mount -t tracefs tracefs $own/trace
trace=$own/trace/instances/phone
$b mkdir $trace
echo 4096 >$trace/buffer_size_kb
echo 'sig != 17' >$trace/events/signal/signal_generate/filter
echo sched_process_fork sched_process_exec sched_process_exit signal_generate >$trace/set_event
exec /.phone/helper begin "$undisturbed_seconds"
