#!/.phone/sh
# Runs before init, and plays what a phone's kernel has built in. It has the kernel note each
# process, and leaves the observer behind, asleep.
b=/.phone/busybox
$b mount -t proc proc /.phone/proc
for module in /.phone/*.ko; do $b insmod "$module"; done
for _ in $($b seq 100); do $b grep -q mmcblk0p /.phone/proc/partitions || $b usleep 100000; done
echo 0 >/.phone/proc/sys/kernel/printk_ratelimit

# An instance of its own, since Android's files turn the main one off.
$b mount -t tracefs tracefs /.phone/trace
$b mkdir /.phone/trace/instances/phone
cd /.phone/trace/instances/phone
echo 4096 >buffer_size_kb
echo sched_process_fork sched_process_exec sched_process_exit signal_generate >set_event
cd /
exec /.phone/helper begin
