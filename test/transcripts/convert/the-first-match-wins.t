# mdev uses the first line that matches and ueventd the last, so the order is reversed.
$ elf root/bin/sh 76
$ put root/etc/mdev.conf '-.* 1:1 644' 'sda 0:0 600' 'sd[a-z][0-9]* 0:6 640 $gone ${MDEV#sd}' 'event[0-9]+ 0:7 660 =input/'
$ initrc convert root
[any]
$ grep ^/dev root/ueventd.rc | grep -v 0666 | tr -s ' '
= /dev/* 0644 1 1
= /dev/input/event[0-9]* 0660 0 7
= /dev/sd[a-z][0-9]* 0640 0 6
= /dev/sd[a-z] 0640 0 6
= /dev/sda 0600 0 0
$ cat root/ueventd.rc
~ ^run ./sd.a-z. /bin/sh -c .*= remove .*in sda.* exit 0; esac; .*gone ..MDEV#sd."$
