# The fstab stays with BusyBox's mount, which takes lines that init would not.
$ elf root/bin/sh 76; elf root/bin/mount 76; put root/etc/inittab '::sysinit:mount -a' ::respawn:/bin/sh
$ put root/etc/fstab 'proc /proc proc defaults 0 0' 'tmpfs /tmp tmpfs'
$ initrc convert root
! fstab
$ grep mount root/init.rc
=     exec /bin/mount -a
