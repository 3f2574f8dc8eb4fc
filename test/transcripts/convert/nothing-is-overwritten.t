# Files that exist are replaced only with --force, and a link is not followed.
$ elf root/bin/sh 76; put root/etc/inittab ::respawn:/bin/sh; put outside "the host's"; ln -s ../outside root/default.prop
$ initrc convert root
~ default.prop exists, so nothing is written
[1]
$ test ! -e root/init.rc
$ initrc convert root --force
~ ^will boot
$ cat root/default.prop
~ ^ro.boot.release=linux$
$ cat outside
= the host's
