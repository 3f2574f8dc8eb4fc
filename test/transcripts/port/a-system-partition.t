# From Android 10 init is replaced in the system partition, and what is out of scope is refused first.
needs out/armel/init
$ port() { initrc port --system sys --vendor vendor --init $project/out/armel/init "$@"; }
$ put sys/build.prop ro.build.version.sdk=30
$ put sys/etc/init/hw/init.rc 'on late-init' '    start a' 'service a /system/bin/a'
$ put vendor/etc/fstab.acme '/dev/a /data ext4 noatime wait'
$ python3 $project/test/transcripts/port/vendor_init.py old && mkdir sys/bin && cp old sys/bin/init && cp old sys/bin/a
$ put vendor/etc/fstab.other '/dev/a /data ext4 noatime wait,fileencryption=ice'; port
~ fstab.other:1 asks for file encryption, which is not supported
[1]
$ put vendor/etc/fstab.other '/dev/a /data ext4 noatime wait,checkpoint=fs'; port
~ asks for metadata encryption or a checkpoint
[1]
$ rm vendor/etc/fstab.other; put vendor/build.prop ro.apex.updatable=true; port
~ build.prop asks for updatable APEX packages
[1]
$ put vendor/build.prop ro.build.system_root_image=true; port
~ no ramdisk, so its /system/bin/init is its first stage too
[1]
$ cmp old sys/bin/init && ls sys/bin
= a
= init
$ rm vendor/build.prop; port
~ Release: +11.0, whose init is /system/bin/init\n(.*\n)*Verity: .* must be off
$ cmp old sys/bin/init.stock && cmp $project/out/armel/init sys/bin/init
$ port >/dev/null && cmp old sys/bin/init.stock

# In some dumps each absolute link begins with the directory that the partition was unpacked into.
$ mkdir root && mv sys root/system && cp old root/system/bin/init
$ port() { initrc port --system root --init $project/out/armel/init; }
$ ln -s /home/me/dump/system/system/bin/init root/init; ln -s /elsewhere/etc root/etc; port
~ root has no init
[1]
$ ln -sfn /home/me/dump/system/system/etc root/etc; port
~ ^Links: +those in root begin with /home/me/dump/system, where it was unpacked
~ ^Replaced: +root/system/bin/init$

# Android's own links may all begin alike too.
$ rm root/init root/etc; ln -s /mnt/vendor/persist root/persist; port
! ^Links:
