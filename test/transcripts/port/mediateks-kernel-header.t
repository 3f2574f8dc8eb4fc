# A new kernel gets MediaTek's header if the old one had it.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ printf '\210\026\210\130\001\0\0\0KERNEL' >kernel; truncate -s 513 kernel; seq 200 >newer
$ boot_image -o boot.img && initrc port boot.img -o new.img --no-run --kernel newer
$ unpack_bootimg --boot_img new.img --out parts && tail -c +513 parts/kernel | cmp - newer
$ od -An -tx4 -N12 parts/kernel
=  58881688 000002b4 4e52454b
