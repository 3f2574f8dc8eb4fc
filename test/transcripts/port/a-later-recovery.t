# A recovery's init may lie in /system/bin. The libraries that only it used go with it.
needs out/armel/init
$ port() { initrc port tree -o new.cpio --init $project/out/armel/init "$@"; }
$ program() { elf "tree/$1" 50; file=tree/$1; shift; printf '%s\0' '' "$@" >>$file; }
$ put tree/prop.default ro.build.version.sdk=30
$ put tree/system/etc/init/hw/init.rc 'on late-init' '    class_start default' 'service recovery /system/bin/recovery'
$ mkdir -p tree/system/bin && python3 $project/test/transcripts/port/vendor_init.py tree/system/bin/init
$ printf '%s\0' '' selinux_setup libown.so libshared.so >>tree/system/bin/init
$ ln -s /system/bin/init tree/init; ln -s prop.default tree/default.prop
$ program system/bin/recovery libshared.so
$ program system/lib/libown.so libdeep.so libshared.so
$ for name in deep shared unrelated; do program system/lib/lib$name.so; done
$ port --force
~ Removed: +2 libraries of [0-9]+ bytes, which only the old init used: libdeep.so libown.so
$ list new.cpio | grep -o 'lib[a-z]*\.so\|init -> .*' | sort
= init -> /system/bin/init
= libshared.so
= libunrelated.so
$ extract new.cpio system/bin/init | cmp - $project/out/armel/init

# Where that init also starts the normal boot, or does nothing else, it must stay.
$ rm new.cpio; mkdir tree/first_stage_ramdisk; port
~ also the first stage of the normal boot, which is not supported
[1]
$ rm -r tree/first_stage_ramdisk tree/system/etc; port
~ has only Android's first stage, which must stay.*initrc port --system DIR
[1]
$ find . -name 'new.cpio*'
=
