PATH=/sbin:/bin
mkdir /mnt
now() {
    tr -d . </proc/uptime | cut -d' ' -f1
}
by_init() {
    setprop t.label 1
    until rm /done 2>/dev/null; do usleep 20000; done
}
by_setfiles() {
    setfiles /file_contexts /mnt
}
for count in 10000 100000; do
    for way in setfiles init; do
        mount -t tmpfs -o nr_inodes=0 tmpfs /mnt
        for directory in $(seq 500); do
            mkdir /mnt/d$directory
            seq -s ' ' $((count / 500 - 1)) | (cd /mnt/d$directory && read -r names && touch $names)
        done
        began=$(now)
        by_$way
        echo "labelled $count $way $(($(now) - began))0 $(probe label /mnt/d7/3)"
        umount /mnt
    done
done
initctl poweroff
