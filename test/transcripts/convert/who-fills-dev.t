# Where the root starts mdev, ueventd takes over only if every line carries exactly.
$ elf root/bin/sh 76; put root/etc/inittab ::sysinit:/etc/rc ::respawn:/bin/sh
$ put root/etc/rc '#!/bin/sh' '# mdev is started by' '. /lib/devices'; put root/lib/devices 'DAEMON="mdev"'; chmod 755 root/etc/rc
$ try() { put root/etc/mdev.conf 'null 0:0 666' "$1"; initrc convert root --force; ls root/ueventd.rc; }
$ try 'tty[0-9]|sd.* 0:0 640'
~ carries over exactly, so /lib/devices need no longer(.*\n)*root/ueventd.rc$
$ for line in 'vd[a-z]+ 0:0 600' 'a 0:0 600 @true' '-a 0:0 600' 'a 0:0 600 =b' 'a 0:nosuch 600' 'a/b 0:0 600' 'a.*b 0:0 600'; do try "$line"; done 2>&1 | grep -c -e 'mdev.conf:2: /lib/devices starts mdev' -e 'ls: .*No such file'
= 14
$ mkdir root/lib/modules; try '$MODALIAS=.* 0:0 660 @modprobe "$MODALIAS"' >/dev/null; grep modalias root/ueventd.rc
~ modalias_handling enabled
$ mkdir root/etc/modprobe.d; try '$MODALIAS=.* 0:0 660 @modprobe "$MODALIAS"'
~ mdev.conf:2: .*/etc/modprobe.d(.*\n)*Removed root/ueventd.rc
[2]

# An mdev.conf that nothing uses is named.
$ rm root/lib/devices; initrc convert root --force --keep-mdev
~ mdev.conf:1: warning: nothing starts mdev
$ initrc pack root -o root.cpio
~ mdev.conf: warning: nothing starts mdev
