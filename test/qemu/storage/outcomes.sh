. /inner.sh
data=/dev/block/loop0
line="$data /data ext4 noatime"
misc='\n/dev/block/loop1 /misc emmc defaults defaults'
: >look.sh
stand_in() {
    printf '#!/bin/sh\necho "$@" >>/out/%s\n%s\n' "${1##*/}" "$2" >"$1"
    chmod +x "$1"
}

disks clear blank blank
for release in 4.4 5.1 6.0 7.1; do
    boot $release "$line encryptable=footer"
    expect "$release: all mounted" "unencrypted nonencrypted $data"
done
boot 7.1 "LABEL=userdata /data ext4 noatime wait"
expect "7.1: nothing encryptable, found by its label" "unsupported nonencrypted $data"
boot 7.1 "$line forceencrypt=footer\n/dev/block/none /cache ext4 ro defaults"
expect "another failure withholds the outcome" "" 'said "nonencrypted. does not fire"'

boot 4.4 "$line forceencrypt=footer"
expect "4.4 cannot force encryption, and says so" "unencrypted nonencrypted $data" 'said "stays in the clear"'
for release in 5.1 6.0; do
    boot $release "$line forceencrypt=footer"
    expect "$release: must be encrypted" trigger_encryption
done
boot 5.1 "$line encryptable=footer" ro.vold.forceencryption=1
expect "or a property says so" trigger_encryption
for flag in forceencrypt forcefdeorfbe; do
    boot 7.1 "$line $flag=footer"
    expect "7.1: $flag" encrypt
done

boot 6.0 "$line fileencryption"
expect "6.0: files" "encrypted file nonencrypted $data" 'said "not supported"'
stand_in system/bin/vdc 'printf ABCDEFGH >/data/unencrypted/ref'
echo '/bin/probe policy /data/misc /data/media /data/time >/out/policies; cat /proc/keys >/out/keys' >look.sh
disks clear
boot 7.1 "$line fileencryption"
expect "7.1: files" "encrypted file nonencrypted $data" \
    'is "$(xargs <out/policies)" "000104004142434445464748 none none" && grep -q e4crypt out/keys'
stand_in system/bin/vdc 'printf 12345678 >/data/unencrypted/ref'
boot 7.1 "$line fileencryption$misc"
expect "another key reboots to recovery, and asks for nothing" "nonencrypted reboot: recovery" 'is_unchanged 1 blank'
rm system/bin/vdc
: >look.sh

disks cipher
boot 4.4 "$line encryptable=footer"
expect "4.4: encrypted" "encrypted 1 tmpfs" 'grep -q size=131072k out/mounts'
boot 5.1 "$line encryptable=footer"
expect "5.1: encrypted" "encrypted trigger_default_encryption tmpfs" 'grep -q size=262144k out/mounts'
boot 6.0 "$line forceencrypt=footer"
expect "6.0: encrypted" "encrypted block trigger_default_encryption tmpfs"
boot 7.1 "$line forceencrypt=footer,formattable$misc"
expect "7.1: encrypted, and never formatted" "encrypted block defaultcrypto tmpfs" 'is_unchanged 0 cipher'

disks blank
boot 4.4 "$line encryptable=footer"
expect "4.4: blank" ""
for release in 5.1 6.0; do
    boot $release "$line encryptable=footer"
    expect "$release: blank" "reboot: recovery" 'is "$(xargs <cache/recovery/command)" "--wipe_data --reason=wipe_data_via_recovery"'
done
boot 7.1 "$line encryptable=footer"
expect "7.1: blank, with no /misc to ask through" "" 'said "recovery cannot be asked"'
boot 7.1 "$data /cache ext4 noatime encryptable=footer$misc"
expect "another blank partition does not cost /data" "" 'is_unchanged 1 blank'
boot 7.1 "/dev/block/loop5 /data ext4 noatime encryptable=footer,formattable$misc"
expect "what cannot be read is not blank" "" 'is_unchanged 1 blank'
boot 7.1 "$line encryptable=footer$misc"
expect "7.1: blank" "reboot: recovery" \
    'is "$(tr -s "\0\n" " " </dev/block/loop1)" "boot-recovery recovery --wipe_data --reason=wipe_data_via_recovery "'

# blank_disk BYTES
blank_disk() {
    disks blank blank cipher
    truncate -s "$1" /disks/0
    losetup -c $data
}
echo 'busybox seq 50000 >/data/file && cd /data && busybox mkdir $(busybox seq 300) && busybox stat -f -c %b*%S . >/out/size' >look.sh
for bytes in $((4 << 20)) $((9437184 + 512)) 135790080 $((64 << 30)); do
    blank_disk $bytes
    boot 5.1 "$line,noinit_itable encryptable=footer,formattable"
    expect "$bytes bytes are formatted and used, with room for the key" "unencrypted nonencrypted $data" \
        '[ $(($(cat out/size))) -gt $((bytes / 2)) ] && is "$(tail -c 16384 /disks/0 | tr -d "\0")" "" && ! dmesg | grep "EXT4-fs error"'
done
: >look.sh
blank_disk $((4 << 20))
boot 7.1 "$line forceencrypt=/dev/block/loop2,formattable"
expect "or its key erased" encrypt 'is_unchanged 2 blank'
disks blank blank
boot 7.1 "$line formattable$misc"
expect "7.1 leaves a failed format to recovery" "reboot: recovery" 'said "smaller than 2 MiB"'
finish
initctl poweroff
