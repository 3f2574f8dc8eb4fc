# Fails each system call in turn, over a boot that verifies, formats, relabels and finds ciphertext.
. /inner.sh
cp /faulty-init init
cp /sepolicy .
echo '/data(/.*)? u:object_r:data_file:s0' >file_contexts
echo '* u:object_r:default_prop:s0' >property_contexts
mkdir -p sys/fs/selinux mnt
mount -t tmpfs tmpfs sys
mkdir -p sys/fs/selinux
mount --bind /sys/fs/selinux sys/fs/selinux
app=u:object_r:app_data_file:s0
disks clear
mount /dev/block/loop0 mnt
mkdir -p mnt/data/app mnt/misc
probe relabel mnt/data/app $app
umount mnt
cp /disks/0 /images/labelled
sed -i '/^on settled$/,/powerctl/c on settled\n    write /out/settled 1\n    powerctl shutdown' init.rc
fstab="/dev/block/loop1 /data ext4 noatime encryptable=footer,formattable
/dev/block/loop2 /cache ext4 noatime encryptable=footer,formattable
/dev/block/loop0 /system ext4 ro verify=/dev/block/loop3
/dev/block/loop3 /misc emmc defaults defaults"
printf '#!/bin/sh\n: >/out/formatted\n' >system/bin/make_ext4fs
chmod +x system/bin/make_ext4fs

# Under a policy init opens its log anew for each line, which only the kernel's own can take.
cp -a /dev/kmsg dev
dmesg -n 1
said() {
    grep -qE "$1" /log
}

stride=$(getprop ro.boot.stride)
tried=0
for fault in $(seq 1 "$stride" 100000); do
    disks good labelled cipher blank
    printf %s $fault >fault
    : >trace
    dmesg -c >/dev/null
    # A fault may cost the line that would end the boot. The kernel keeps SIGKILL from our own init.
    (sleep 8; killall -9 init) &
    boot 6.0 "$fstab" 2>/stderr
    status=$?
    dmesg -r | sed -nE 's/^<(1[12])>.*init: /problem: /p; s/.*init: //p' >/log
    # If the kernel's log cannot be opened, init writes to standard error.
    sed -nE 's/^<[34]>init: /problem: /p; s/^<.>init: //p' /stderr >>/log
    kill $! 2>/dev/null
    [ -s trace ] || break
    tried=$((tried + 1))
    problem=
    said "shutting down" || said "^problem" || problem="init ended in silence, with $status"
    ! said "fatal signal" || problem="init crashed"
    ! said "goes without dm-verity" || problem="/system was mounted bare"
    [ ! -e out/formatted ] && is_unchanged 2 cipher && is_unchanged 0 good || problem="a partition was harmed"
    [ "$(head -c 16384 /dev/block/loop3 | tr -d '\0')" = "" ] && [ ! -e cache/recovery ] || problem="a wipe was asked for"
    mount -o ro /dev/block/loop1 mnt
    is "$(probe label mnt/data/app)" $app || problem="an app's label changed"
    probe label mnt/misc | grep -q :data_file: || grep ^problem /log | grep -qv 'on /cache: Invalid' || problem="a label was lost in silence"
    umount mnt
    [ -z "$problem" ] || echo "not ok fault $fault, $(cat trace): $problem: $(cat /log)"
done
check "$tried faults" "[ $((tried * stride)) -gt 200 ]"
finish
initctl poweroff
