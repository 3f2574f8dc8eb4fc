# --add-init takes the build for the root's own programs.
needs out/armel/init
$ for row in 50:armel 267:arm64 3:i386; do
>     rm -rf root; elf root/bin/busybox ${row%:*}; ln -s /bin/busybox root/bin/sh; put root/init.rc 'on boot'
>     cp /bin/busybox root/bin/a-helper-for-the-host
>     initrc pack root --add-init -o image && extract image init | cmp - $project/out/${row#*:}/init
> done
=
$ rm -r root/bin; elf root/sbin/adbd 50; initrc pack root --add-init -o image; extract image init | cmp - $project/out/armel/init
=
