# Fills an empty /dev, in turns, and prints the microseconds that each took.
export PATH=/sbin:/bin
mkdir -p /lib/modules
: >/lib/modules/modules.alias
cp -a /dev/__properties__ /properties # which tell ueventd the release
ways="ueventd drivers mdev"
[ ! -e /sepolicy ] || ways="labels mdev"
for _ in $(seq 31); do
    for way in $ways; do
        rm -f /ueventd.rc
        [ $way != drivers ] || echo modalias_handling enabled >/ueventd.rc
        program=/sbin/ueventd
        [ $way != mdev ] || program="/bin/mdev -s"
        mount -t tmpfs tmpfs /dev
        mknod /dev/null c 1 3
        cp -a /properties /dev/__properties__
        echo "$way $(probe fill $program)"
        [ $way != labels ] || echo "got $(probe label /dev/tty1) $(probe label /sys/devices/system/cpu/online)"
        killall -q ueventd
        umount -l /dev
    done
done
initctl poweroff
