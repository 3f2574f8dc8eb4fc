# It is refused by that init's name, and nothing is written.
$ elf root/bin/sh 76
$ try() { put root/etc/inittab ::respawn:/bin/sh "$1"; initrc convert root; }
$ for line in id:5:initdefault: ::bootwait:/bin/sh tty1:2345:respawn:/bin/sh si::sysinit:/bin/sh; do try $line; done 2>&1 | grep -c 'is for System V init'
= 4
$ try ::askconsole:/bin/sh
~ inittab:2: (.*\n)*.*is for OpenWrt's procd
[1]
$ try '::sysinit:/etc/init.d/rcS S boot'
~ is for OpenWrt's procd
[1]
$ ls root
= bin
= etc

# BusyBox's own init ignores run levels. A thousand equal lines are one.
$ mkdir root/sbin; echo 'BusyBox v1' >root/sbin/init
$ seq 1000 | sed 's|.*|tty1:2345:respawn:/bin/sh|' >root/etc/inittab; initrc convert root >/dev/null 2>&1; grep -c ^service root/init.rc
= 1
