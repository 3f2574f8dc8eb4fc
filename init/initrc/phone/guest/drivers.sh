# Sourced by the first program of every boot. It loads the drivers that a phone's kernel has built
# in, mounts the kernel's file systems below $own, and opens file descriptor 3 for the report to the
# host. The report does not go over the console, where the kernel's lines would mix with it.
b=/.phone/busybox
own=/.phone/observer

$b mount -t tmpfs tmpfs $own
$b mkdir $own/proc $own/sys $own/dev $own/trace
$b mount -t proc proc $own/proc
$b mount -t sysfs sysfs $own/sys
$b mount -t devtmpfs devtmpfs $own/dev
for module in /.phone/*.ko; do
    read -r parameters <"${module%.ko}.parameters"
    $b insmod "$module" $parameters || $b poweroff -f
done
for _ in $($b seq 100); do
    [ -e $own/dev/mmcblk0 ] && [ -e $own/dev/vport*p1 ] && break
    $b usleep 100000
done
$b usleep 100000 # for the partitions
set -- $own/dev/vport*p1
exec 3>"$1"
