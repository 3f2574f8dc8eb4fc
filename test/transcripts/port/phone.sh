# Makes the phone that the transcripts here port: tree/ is its ramdisk, with a made-up vendor's init.
without_a_compiler
vendor_init() { python3 "$project/test/transcripts/port/vendor_init.py" "$@"; }
archive() { (cd tree; find . | sort | cpio --quiet -o -H newc -R 1000:2000); }
boot_image() {
    mkbootimg --kernel kernel --ramdisk ramdisk --second second --cmdline androidboot.hardware=acme "$@"
}

put tree/init.rc 'on init' ' export BOOTCLASSPATH /a.jar' ' exec /system/bin/old' ' ffu' \
    'on acme-stage' ' start zygote' 'on boot' ' class_start default' \
    'service netd /system/bin/netd' 'service zygote /system/bin/app_process' ' user acme_diag'
put tree/init.acme.rc 'on init' ' mount ext4 /dev/a /system'
put tree/init.secret.rc 'on boot'
put tree/sbin/su x
printf ro.secure=1 >tree/default.prop
ln -s ../init tree/sbin/ueventd
chmod 4755 tree/sbin/su
ln tree/sbin/su tree/sbin/su2
chmod 750 tree/*.rc
vendor_init tree/init
seq 3000 >kernel
seq 100 >second
archive | gzip >ramdisk
