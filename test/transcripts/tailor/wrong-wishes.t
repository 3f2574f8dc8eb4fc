# What the files need cannot be left out.
$ put tree/init.rc 'on fs' '    mount_all /fstab' 'service u /sbin/ueventd'; put tree/fstab '/dev/a /system ext4 ro verify'
$ refused() { ! initrc tailor --root tree "$@"; }
$ refused --without mount
~ cannot leave out 'mount': /init.rc:2 uses 'mount_all'
$ refused --without ueventd
~ cannot leave out 'ueventd': /init.rc:3 runs ueventd
$ refused --without verity
~ /fstab:1 verifies /system
$ refused --with selinx
~ 'selinx' is no feature and no keyword; did you mean 'selinux'
$ refused --with logo --without logo
~ it was asked for
$ refused --without core
~ cannot leave out 'core'
$ put tree/init.rc 'on boot' '    load_persist_props'; refused --without server
~ cannot leave out 'server': /init.rc:2
