# Each line that is left out or changed is named. The inittab was saved on Windows.
$ elf root/bin/sh 76; mkdir root/etc
$ printf '\357\273\277' >root/etc/inittab
$ printf '%s\r\n' ::restart:/sbin/init id:3:initdefault: ::ctrlaltdel:/bin/sh ::boot:/bin/sh '$x::respawn:/bin/sh' \
>     '  tty2::askfirst:-sh \' ' -i # comment' ::respawn:-/bin/sh >>root/etc/inittab
$ printf '::once:/bin/sh x' >>root/etc/inittab
$ put root/etc/mdev.conf 'a( 0:0 660' 'b 0:0 999' c '@8,1 0:0 600' 'd{2} 0:0 600' 'e 0:0 640 >x/' 'f 0:0 600 oops'
$ initrc convert root >report 2>&1
$ sed -n 's/: left out: ..*//p' report | xargs
= root/etc/inittab:1 root/etc/inittab:2 root/etc/inittab:3 root/etc/inittab:4 root/etc/inittab:5 root/etc/mdev.conf:1 root/etc/mdev.conf:2 root/etc/mdev.conf:3 root/etc/mdev.conf:4 root/etc/mdev.conf:5 root/etc/mdev.conf:7
$ cat report
~ inittab:6: changed: (.*\n)*.*mdev.conf:6: changed: '>x/'(.*\n)*will boot:
$ cat root/init.rc
~ ^service sh-tty2 /bin/sh -l -i\n    console tty2\n\nservice sh /bin/sh -l\n    console\n\nservice sh-2 /bin/sh x\n    oneshot\n    log /dev/console$
$ cat root/ueventd.rc
~ ^/dev/e +0640 0 0$
