# Fills an empty /dev, in turns, and prints the hundredths of a second that each took.
now() {
    read -r seconds _ </proc/uptime
    echo "${seconds%.*}${seconds#*.}"
}

fill_ueventd() {
    /sbin/ueventd &
    until [ -e /dev/.coldboot_done ]; do usleep 10000; done
}

fill_mdev() {
    mdev -s
}

for _ in 1 2 3 4 5; do
    for way in ueventd mdev; do
        mount -t tmpfs tmpfs /dev
        mknod /dev/null c 1 3
        began=$(now)
        fill_$way 2>/dev/null
        echo "$way $(($(now) - began))"
        killall -q ueventd
        umount -l /dev
    done
done
/sbin/initctl poweroff
