# A root's own /init stays, and retroinit takes the place of /sbin/init.
$ busybox_root root; ln -s ../bin/busybox root/sbin/init; put root/init '#!/bin/sh' 'echo overlay' 'exec /sbin/init'
$ initrc pack root --add-init -o image
= initrc: the script root/init stays, and retroinit replaces /sbin/init
$ extract image init | cmp - root/init; extract image sbin/init | cmp - $project/out/init; list image
~ sbin/initctl -> /sbin/init$
! differ
$ initrc check image
= will boot: its programs are there, and start

# Behind a link, and with a merged /usr.
$ mv root/init root/etc/preinit; ln -s /etc/preinit root/init; mkdir root/usr; mv root/sbin root/usr; ln -s usr/sbin root/sbin
$ initrc pack root --init $project/out/init -o image; list image
~ stays
~ ^-rwxr-xr-x .* usr/sbin/init$
~ usr/sbin/getprop -> /usr/sbin/init$

# One that may never start it.
$ put root/etc/preinit '#!/bin/sh' 'exec /bin/sh'; initrc pack root --add-init -o image
~ warning: root/init does not name /sbin/init
$ initrc pack root --init $project/out/init -o image
= initrc: retroinit replaces the script root/init

# BusyBox's init is what was to be replaced.
$ ln -sfn bin/busybox root/init; initrc pack root --add-init -o image; extract image init | cmp - $project/out/init
=
