# Fills an empty /dev, in turns, and prints the microseconds that each took.
look_at_clock() {
    { read -r _; read -r _; read -r _ _ now _; } </proc/timer_list
    now=${now%???}
}

fill_ueventd() {
    /sbin/ueventd &
    until [ -e /dev/.coldboot_done ]; do read -r -t 0.005 _ <>/silent; done
}

fill_drivers() {
    fill_ueventd
}

fill_labels() {
    fill_ueventd
}

fill_mdev() {
    mdev -s
}

mkfifo /silent # to wait on without a fork, which is slow here
mkdir -p /lib/modules
: >/lib/modules/modules.alias
cp -a /dev/__properties__ /properties # which tell ueventd the release
ways="ueventd drivers mdev"
[ ! -e /sepolicy ] || ways="labels mdev"
for _ in $(seq 31); do
    for way in $ways; do
        rm -f /ueventd.rc
        [ $way != drivers ] || echo modalias_handling enabled >/ueventd.rc
        mount -t tmpfs tmpfs /dev
        mknod /dev/null c 1 3
        cp -a /properties /dev/__properties__
        look_at_clock
        began=$now
        fill_$way 2>/dev/null
        look_at_clock
        echo "$way $((now - began))"
        [ $way != labels ] || echo "got $(/bin/probe label /dev/tty1) $(/bin/probe label /sys/devices/system/cpu/online)"
        killall -q ueventd
        umount -l /dev
    done
done
/sbin/initctl poweroff
