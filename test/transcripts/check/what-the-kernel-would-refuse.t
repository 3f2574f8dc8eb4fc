# Faults of an image that stop the boot before init runs.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ zcat ramdisk | xz >boot.img; initrc check boot.img
~ ^will not boot: .*xz only with the check CRC32
[any]
$ (cd tree; find . ! -name sbin | cpio --quiet -o -H newc) >boot.img; initrc check boot.img
~ ^will not boot: .*drops /sbin/ueventd
[any]
$ cp $project/out/init tree/sbin/adbd; pack; initrc check boot.img
~ ^will not boot: .*another processor than /sbin/adbd
[any]
$ chmod 640 tree/init; pack; initrc check boot.img
~ ^will not boot: .*/init is not executable
[any]
