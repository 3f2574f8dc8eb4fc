# The fstab stays with BusyBox's mount, which takes lines that init would not.
$ elf root/bin/sh 76; elf root/bin/mount 76; put root/etc/inittab '::sysinit:mount -a' ::respawn:/bin/sh
$ put root/etc/fstab 'proc /proc proc defaults 0 0' 'tmpfs /tmp tmpfs'
$ initrc convert root
! fstab
$ grep mount root/init.rc
=     exec /bin/mount -a

# But a bind mount that is meant to be read-only becomes so.
$ put root/etc/fstab '/a /b none bind,ro 0 0' '/a /c none bind 0 0' '/a /d none bind,ro,noauto'
$ initrc convert root --force; grep remount root/init.rc
~ ^root/etc/fstab:1: changed: (.*\n)*    exec /bin/mount -o remount,bind,ro /b$
! /c|/d$
