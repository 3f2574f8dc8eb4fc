# Neither the dates nor careless modes of the files reach the archive.
$ for tree in one other; do put $tree/init.rc 'on boot'; put $tree/sbin/su x; chmod 4755 $tree/sbin/su; ln -s /system/etc $tree/etc; done
$ chmod 666 other/init.rc; chmod 777 other/sbin; touch -h -d 2001-01-01 other/*
$ initrc pack one --add-init -o one.cpio.gz
~ sbin/su loses its set-id bits
$ initrc pack other --add-init -o other.cpio.gz && cmp one.cpio.gz other.cpio.gz
$ zcat other.cpio.gz >plain; list plain
~ ^-rw-r--r-- .* init.rc$
~ ^-rwxr-xr-x .* sbin/su$
~  etc -> /system/etc$
~  sbin/ueventd -> /init$
$ list plain | grep -vE '^[^ ]+ +1 0 +0 '
=
[1]
$ extract plain init | cmp - $project/out/init

# Only what is asked for is added.
$ initrc pack one -o self.cpio
~ has no init
$ cpio --quiet -t <self.cpio
= etc
= init.rc
= sbin
= sbin/su
$ initrc pack one --init $project/out/init --links /usr/bin -o links.cpio && cpio --quiet -t <links.cpio
~ ^usr\nusr/bin\nusr/bin/getprop$
$ initrc pack one -o /dev/full
~ No space left
[1]
