# Without ro.hardware, each hardware that the files name is checked, but not the emulator's.
$ put root/init.rc 'on early-init' ' export BOOTCLASSPATH /a.jar' 'service zygote /system/bin/z' ' class main' \
>     'on boot' ' class_start main' ' shared'
$ put root/init.one.rc 'on fs' ' mount ext4 /dev/a /system' ' first'
$ put root/init.two.rc 'on fs' ' second'
$ put root/init.goldfish.rc 'on fs' ' emulator'
$ initrc check --root root --android 2.3 >report; tail -n 1 report
~ ^cannot tell: it depends on ro.hardware.*as two, nothing mounts /system
$ grep -o "keyword '[a-z]*'" report | sort
= keyword 'first'
= keyword 'second'
= keyword 'shared'
