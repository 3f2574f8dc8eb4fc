# A boot that reaches the time limit is reported as that, and not as a crash.
needs out/armel/init
needs out/modules/armhf/stamp
$ phone() { PHONE_SECONDS=1 initrc phone ramdisk --init $project/out/armel/init; }
$ put ramdisk/init.rc 'on early-init' '    wait /never 100'
$ phone
~ ^Under retroinit the boot hung or was too slow: it was stopped at PHONE_SECONDS=1.$
[1]

# Only a property file names this recovery's hardware, so both inits get it on the command line.
$ put ramdisk/prop.default ro.build.version.sdk=28 ro.hardware=acme
$ ln -s prop.default ramdisk/default.prop
$ echo 'service recovery /sbin/recovery' >>ramdisk/init.rc
$ mkdir ramdisk/sbin; cp $project/out/armel/init ramdisk; cp ramdisk/init ramdisk/sbin/recovery
$ phone
~ ^ +the command line has androidboot.hardware=acme$
~ ^Under its own init the boot hung or was too slow: it was stopped at PHONE_SECONDS=1. Its last
! went down
[1]
