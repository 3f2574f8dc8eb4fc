# An init for another architecture never goes into a root in silence.
$ put root/init.rc 'on boot' '    exec /bin/sh'; elf root/bin/sh 24 2
$ initrc pack root --add-init -o image; ls image
~ no build for the architecture of root/bin/sh.* --init FILE\nls: cannot
[2]

# Big-endian MIPS is not mipsel.
$ elf root/bin/sh 10 2; initrc pack root --add-init -o image
~ no build for the architecture
[1]

$ elf root/bin/sh 50; mkdir -p own/example; cp $project/out/initrc $project/out/init own
$ own/initrc pack root --add-init -o image
= initrc: there is no init for the architecture armel yet. Build it with: make ARCH=armel
[1]
$ initrc pack root --init own/init -o image
= initrc: warning: own/init is for another processor than /bin/sh
$ initrc check image
~ ^will not boot: /init is for another processor than /bin/sh
[1]

# check looks at a directory too, and at /sbin/init.
$ mkdir root/sbin; cp own/init root/sbin/init; initrc check --root root
~ ^will not boot: /sbin/init is for another processor than /bin/sh
[1]
