# The fstab is checked too.
$ elf root/bin/sh 76; put root/etc/inittab '::sysinit:mount -a' ::respawn:/bin/sh
$ put root/etc/fstab 'proc /proc proc defaults 0 0' 'tmpfs /tmp'
$ initrc convert root
~ ^root/etc/fstab:2: error: expected <source>
[1]
