# What phone cannot take is refused by name, before anything is downloaded or unpacked.
$ export XDG_CACHE_HOME=$PWD/cache
$ put ramdisk/init.rc 'on boot' ' export BOOTCLASSPATH /a.jar'; mkdir system; cp $project/out/init ramdisk
$ zip_of() { python3 -c 'import sys, zipfile; z = zipfile.ZipFile("rom.zip", "w"); [z.writestr(n, "x") for n in sys.argv[1:]]' "$@"; }
$ zip_of boot.img system/a system/../../escaped; initrc phone rom.zip
= initrc: rom.zip: the entry 'system/../../escaped' leads out of the folder
[1]
$ zip_of /tmp/absolute; initrc phone rom.zip
~ '/tmp/absolute' leads out of the folder
[1]
$ zip_of boot.img system.new.dat; initrc phone rom.zip
~ has its system as system.new.dat, which is not supported
[1]
$ zip_of top/system/a; initrc phone rom.zip
~ has no boot.img
[1]
$ head -c 40 rom.zip >cut.zip; initrc phone cut.zip
~ ^initrc: cut.zip: .
[1]
$ put rom/META-INF/com/google/android/update-script '' 'set_perm 0 root 0755 SYSTEM:bin'; mkdir rom/system
$ initrc phone ramdisk --system rom
= initrc: update-script:2: 'root' is not a number
[1]
$ put rom/META-INF/com/google/android/updater-script 'symlink("a'; initrc phone ramdisk --system rom/system
= initrc: updater-script:1: a quote is never closed
[1]
$ printf '\003\000' | dd of=ramdisk/init bs=1 seek=18 conv=notrunc 2>/dev/null; initrc phone ramdisk --system system
~ this system is for x86, and phone boots only ARM systems
[1]
$ initrc phone ramdisk --screenshot pictures
~ only a system of Android 4.0 or earlier has a screen
[2]
$ DISPLAY= WAYLAND_DISPLAY= initrc phone ramdisk --window
~ needs a desktop
[2]
$ ls -A . .tmp
! cache|pictures|escaped|initrc\.
