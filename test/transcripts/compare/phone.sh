# Makes the phone that the transcripts here compare. Its "vendor's init" is retroinit with other
# strings in it, so that it reads /acme.mount.rc unasked and knows neither /rc_files nor modules.alias.
without_a_compiler
pack() {
    chmod -R go-w tree
    (cd tree; find . | sort | cpio --quiet -o -H newc) | gzip >ramdisk
    mkbootimg --kernel tree/init.rc --ramdisk ramdisk --cmdline quiet -o boot.img
}

put tree/init.rc 'import /init.environ.rc' 'on fs' ' mount yaffs2 mtd@system /system' \
    'on boot' ' mkdir /data/x 0770 system log' ' setprop a.b c' ' class_start default' \
    'service ueventd /sbin/ueventd' 'on early-init' ' start ueventd' \
    'service servicemanager /system/bin/servicemanager' ' user system' ' group radio log' \
    ' socket manager stream 0660 system radio' 'service zygote /system/bin/app_process'
put tree/acme.mount.rc 'on fs' ' mount ext4 /dev/block/platform/acme.0/by-name/system /system wait ro' \
    ' mount ext4 /dev/block/mmcblk0p3 /data nosuid'
mkdir tree/sbin tree/system tree/data
ln -s ../init tree/sbin/ueventd
: >tree/init.environ.rc
LC_ALL=C sed 's/retroinit /otherinit /g; s/lgdms.fota.rc/acme.mount.rc/g; s/rc_files/no_files/g' \
    "$project/out/armel/init" | LC_ALL=C sed 's/modules[.]alias/modules_alias/g' >tree/init
chmod 750 tree/init
pack
