# What stops the boot comes first.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ put tree/rc_files /init.rc /other.rc
$ put tree/other.rc 'on boot' ' setprop a.b d' 'service extra /system/bin/extra' ' user radio' ' group log shell'; pack
$ initrc compare boot.img
~ \nMounts: 0 alike, 2 not\n +only its own init: /data .disk /dev/block/mmcblk0p3 as ext4 nosuid.\n.*/system .*\nServices: 3 alike, 1 not$
~ ^ +only retroinit: /system/bin/extra .1001:1007 and the groups 2000, umask 077.
~ ^ +a.b\n +its own init: c\n +retroinit: +d$
[1]
$ initrc port boot.img -o new.img
~ will not boot: its own init mounts /data
[1]
$ find . -name 'new.img*'
=
