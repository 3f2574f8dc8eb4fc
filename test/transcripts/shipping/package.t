# The Debian package boots its example, and lets an ordinary user port an image.
needs out/retroinit_*.deb
$ package=$(echo $project/out/retroinit_*.deb)
$ dpkg-deb -f $package Depends
~ busybox-static
$ dpkg-deb -c $package | sed '\|root/root|d'
=
$ dpkg-deb -x $package . && find usr ! -type d
! bin/init$
$ (initrc=$PWD/usr/bin/initrc; cd /; $initrc boot --example --cmdline androidboot.tour=1)
~ The tour worked(.*\n)*.*the machine powered off
$ put home/tree/init.rc 'on boot' ' exec /init initctl status'
$ python3 $project/test/transcripts/port/vendor_init.py home/tree/init
$ chmod -R a+rX .. && chmod 777 home .tmp && cd home && (cd tree; ls | cpio --quiet -o -H newc) >old
$ as_user=$([ $(id -u) != 0 ] || echo setpriv --reuid 4711 --regid 4711 --clear-groups)
$ $as_user ../usr/bin/initrc port old -o new --android 2.2
~ armel, so init is compiled for it
