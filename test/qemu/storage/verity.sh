. /inner.sh
line="/dev/block/loop0 /system ext4 ro verify"
bare=/dev/block/loop0
verified=/dev/block/dm-0
echo 'cat /system/file >/dev/null 2>/out/error' >look.sh
# /system is about to be covered, so nothing is run from it.
try() {
    disks "$1" blank
    boot "$2" "$line" ${3:-}
}

try good-sha1 4.4
expect "4.4: SHA-1" "1 unencrypted nonencrypted $verified" '[ ! -s out/error ]'
try good-sha1 5.1
expect "5.1 takes it too" "1 unencrypted nonencrypted $verified"
try good 5.0
expect "and 5.0 SHA-256" "1 unencrypted nonencrypted $verified"
try good 5.1
expect "5.1: SHA-256" "1 unencrypted nonencrypted $verified" '[ ! -s out/error ] && is "$(blockdev --getro $bare)" 1'
try good-7 7.1 ro.boot.veritymode=enforcing
expect "7.1: the tree comes first" "2 unsupported nonencrypted $verified" '[ ! -s out/error ]'
try good 7.1
expect "or in the old place, and with no state it only fails reads" "0 unsupported logging nonencrypted $verified"
try changed 5.1
expect "a changed block does not read" "1 unencrypted nonencrypted $verified" 'grep -q "Input/output" out/error'
try changed 6.0 ro.boot.veritymode=logging
expect "unless the mode is to log" "1 unencrypted logging nonencrypted $verified" '[ ! -s out/error ]'

for image in forged other cut long padded disabled; do
    try $image 5.1
    expect "5.1: $image is skipped" "unencrypted nonencrypted" 'said "fstab.t:1: .*dm-verity"'
done
for image in other cut long padded disabled lenient; do
    try $image 7.1 ro.boot.veritymode=enforcing
    expect "7.1: $image is skipped" "unsupported nonencrypted" 'said "fstab.t:1: .*dm-verity"'
done
try forged 7.1
expect "7.1: no block of a forgery passes" "0 logging" 'said "signature is wrong"'
try forged 6.0 ro.boot.veritymode=logging
expect "6.0 mounts it bare if it only logs" "unencrypted logging nonencrypted $bare"
try disabled 6.0 ro.debuggable=1
expect "a debuggable build may turn it off" "unencrypted nonencrypted $bare"
try forged 5.1 ro.secure=0
expect "and an insecure one has none" "unencrypted nonencrypted $bare"
line="$line=/dev/block/loop1"
try good 7.1
expect "the state is created" "2 unsupported nonencrypted $verified" \
    'is "$(tail -c +16385 /dev/block/loop1 | head -c 103 | tail -c 42 | od -An -tx1 | tr -d " \n")" \
        "$(printf "verity_state_system 12\n\235\256\300\203\1\0\0\0\2\0\0\0eod 0\n\0" | od -An -tx1 | tr -d " \n")"'
mkdir -p /fake/fs/pstore
echo "Restarting system with command 'dm-verity device corrupted'" >/fake/fs/pstore/console-ramoops
mount --bind /fake sys
boot 7.1 "$line"
expect "a restart for corruption changes the mode" "0 unsupported logging nonencrypted $verified"
umount sys
boot 7.1 "$line"
expect "which is remembered" "0 unsupported logging nonencrypted $verified"
disks good-7
boot 7.1 "$line"
expect "until the system is another" "2 unsupported nonencrypted $verified"
finish
initctl poweroff
