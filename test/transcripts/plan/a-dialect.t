# plan, graph and check see the release and its dialect, here MediaTek's.
$ put root/init.rc 'on fs' ' mount ext4 emmc@system /system'
$ put root/meta_init.rc 'on boot' ' hostname meta'
$ put root/meta_init.project.rc 'on fs_property:ro.bootmode=unknown' ' devwait emmc@a' ' class_start main'
$ : >root/lpm.rc; put root/sys/class/BOOT/BOOT/boot/boot_mode 1
$ initrc plan --root root
! meta
$ initrc plan --root root --android 4.2
~ release is 4.2: --android says so.\n(.*\n)*.*devwait emmc@a\n(.*\n)*.*hostname meta
$ initrc graph --root root --prop ro.boot.release=4.2
~ fs_property
$ initrc check --root root --android 4.2
! nothing fires|error:
~ lpm.rc is for another
[any]
