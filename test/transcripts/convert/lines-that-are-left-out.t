# Each line that is left out or changed is named. The inittab was saved on Windows.
$ elf root/bin/sh 76; mkdir root/etc
$ printf '\357\273\277' >root/etc/inittab
$ printf '%s\r\n' ::restart:/sbin/init nonsense ::ctrlaltdel:/bin/sh ::reboot:/bin/sh ::once:-/bin/sh \
>     '  tty2::askfirst:-sh \' ' -i # comment' ::respawn:-/bin/sh >>root/etc/inittab
$ printf '::once:/bin/sh x' >>root/etc/inittab
$ put root/etc/mdev.conf 'a( 0:0 660' 'b 0:0 999' c '@8,1 0:0 600' 'd{2} 0:0 600' 'e 0:0 640 >x/' 'f 0:0 600 oops' 'g[a-z]+ 0:0 600'
$ initrc convert root >report 2>&1
$ sed -n 's/: left out: ..*//p' report | sort | xargs
= root/etc/inittab:1 root/etc/inittab:2 root/etc/inittab:4 root/etc/inittab:5 root/etc/mdev.conf:1 root/etc/mdev.conf:2 root/etc/mdev.conf:3 root/etc/mdev.conf:4 root/etc/mdev.conf:5 root/etc/mdev.conf:7
$ cat report
~ mdev.conf:6: changed: '>x/'(.*\n)*.*mdev.conf:8: changed: .*other names too(.*\n)*will boot:
$ cat root/init.rc
~ ^on ctrlaltdel\n    exec /bin/sh\n\nservice sh /bin/sh x\n    oneshot\n(.*\n)*service sh-tty2 .*Enter.* askfirst /bin/sh -l -i\n    console tty2\n(.*\n)*service sh-2 /bin/sh -l\n    console\n    kill_mode process$
$ cat root/ueventd.rc
~ ^/dev/null +0666 (.*\n)*/dev/e +0640 0 0$

# A line that the boot may depend on spoils the verdict.
$ printf '\n::sysinit:/bin/sh %09000d\n' 1 >>root/etc/inittab
$ initrc convert root --force
~ inittab:10: left out: .*will not run(.*\n)*cannot tell: /etc/inittab:10 is not carried over
