# The last line is the verdict.
$ put root/script '#!/bin/bash'
$ verdict() { put root/init.rc "$@"; initrc check --root root --android 4.1 2>&1 | tail -n 1; }
$ phone() { verdict 'on early-init' ' export BOOTCLASSPATH /a.jar' 'service zygote /system/bin/z' ' class main' "$@"; }
$ phone 'on fs' ' mount ext4 /dev/a /system' 'on boot' ' class_start main'
~ ^will boot: if its partitions
$ phone 'on fs' ' mount_all /fstab' 'on boot' ' class_start main'
~ ^will not boot: .*/fstab is missing
$ phone 'on fs' ' mount ext4 /dev/a /system' 'on nonencrypted' ' class_start main'
~ ^will not boot: .*'nonencrypted', which never fires
$ phone 'on fs' ' mount ext4 /dev/a /system' 'on init' ' class_start main'
~ ^will not boot: .*started before its program is there
$ phone 'on fs' ' mount ext4 /dev/a /system' 'on property:a=1' ' class_start main'
~ ^cannot tell: .*only on property:a=1
$ phone 'on emmc-fs' ' mount ext4 /dev/a /system'
~ ^cannot tell: /system is mounted only on emmc-fs
$ verdict 'on boot' ' start a' 'service a /script'
~ ^will not boot: .*/bin/bash
$ verdict 'import /vendor/etc/a.rc'
~ ^cannot tell: /vendor/etc/a.rc is not in the tree

# From Android 8.0 the first stage may mount /system, by a device tree that is not among the files.
$ put root/init.rc 'on late-init' ' class_start default' 'service zygote /system/bin/z'
$ for release in 7.1 8.1 9; do initrc check --root root --android $release --prop ro.hardware=a 2>&1 | tail -n 1; done
~ ^will not boot: nothing mounts /system\ncannot tell: .*device tree might\ncannot tell: .*device tree might$
