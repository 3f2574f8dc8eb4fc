# Each feature and keyword that is kept comes with the line that needs it.
$ put 'a tree/init.charging.rc' 'on charger' '    insmod /a.ko'
$ put 'a tree/init.rc' 'on fs' '    mount tmpfs t /t' 'service a /system/bin/setprop a b' '    onrestart write /a b'
$ initrc tailor --root 'a tree' --without tools
~ ^  mount +/init.rc:2 uses 'mount'
~ ^  write +/init.rc:4
~ ^  insmod +/init.charging.rc:2
~ ^Features left out:\n.* tools .*\n.* selinux
! chown|trie|device
$ put tree/init.rc 'service a /a' '    user logd'; initrc tailor --root tree
~ ^  names +/init.rc:2

# A keyword with a flag counts as one.
$ put tree/init.rc 'on boot' '    chown -R logd /a' '    chmod -R 0644 "/b*"'
$ initrc tailor --root tree --android 4.4
~ ^  names +/init.rc:2
$ initrc check --android 4.4 tree/init.rc
! glob
