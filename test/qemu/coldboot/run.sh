# Fills an empty /dev, in turns, and prints the hundredths of a second that each took.
now() {
    read -r seconds _ </proc/uptime
    echo "${seconds%.*}${seconds#*.}"
}

fill_ueventd() {
    /sbin/ueventd &
    until [ -e /dev/.coldboot_done ]; do read -r -t 0.005 _ <>/silent; done
}

fill_mdev() {
    mdev -s
}

mkfifo /silent # to wait on without a fork, which is slow here
for _ in $(seq 21); do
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
