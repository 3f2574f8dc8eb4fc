# A link or a .. never leads out of the root.
$ put root/init.rc 'import /etc/a.rc' 'import /../../../../etc/passwd'
$ put root/system/etc/a.rc 'on boot' ' inside'; ln -s /system/etc root/etc
$ initrc check --root root
~ etc/a.rc:2: error: unknown keyword 'inside'
! root:
[1]
