# A keyword that the root's init lacks is a warning, unless the boot depends on it.
$ build() { printf 'usage: init boots the machine when it is PID 1\0This build has: %s\0' "$2" >$1; chmod 755 $1; }
$ busybox_root root; build root/init 'flat trie core server'
$ put root/init.rc 'on boot' '    restorecon /etc' '    start a' 'service a /bin/sh' '    seclabel u:r:a:s0'
$ initrc check --root root
~ ^root/init.rc:2: warning: /init lacks 'restorecon', so this line is skipped
~ ^will boot

# The only service does not start without it.
$ echo '    capabilities' >>root/init.rc; initrc check --root root
~ init.rc:6: warning: /init lacks 'capabilities', so this service does not run
~ ^will not boot
[1]
$ printf 'service b /bin/sh\non boot\n    start b\n' >>root/init.rc; initrc check --root root
~ ^will boot

# What a mount would have brought cannot be told, and switch_root is the whole purpose.
$ echo '    mount ext4 /dev/a /data' >>root/init.rc; initrc check --root root
~ ^cannot tell: /init lacks 'mount', which /init.rc:10 uses
$ echo '    switch_root /data' >>root/init.rc; initrc check --root root
~ ^will not boot: /init lacks 'switch_root'
[1]

# The same at /sbin/init.
$ mv root/init root/sbin; initrc check --root root
~ ^will not boot: /sbin/init lacks 'switch_root'
[1]

# Android needs /system, and its layout of the properties.
$ put phone/init.rc 'on fs' '    mount ext4 /dev/a /system' 'on boot' '    class_start default' 'service servicemanager /system/bin/servicemanager'
$ put phone/default.prop ro.boot.release=4.0; build phone/init 'flat core server android'; initrc check --root phone
~ ^will not boot: /init lacks 'mount', which /init.rc:2 uses
[1]
$ build phone/init 'trie core server android mount'; initrc check --root phone
~ ^will not boot: /init lacks 'flat'
[1]
$ build phone/init 'flat core server android mount'; touch phone/initlogo.rle; initrc check --root phone
~ warning: /init lacks 'logo': the tree has /initlogo.rle
~ ^will boot
