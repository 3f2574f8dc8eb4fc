# U-Boot's and MediaTek's headers are written anew.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ mkimage -A arm -T ramdisk -C gzip -n r -d ramdisk u.img
$ initrc port u.img -o new.img --prop ro.hardware=acme
$ mkimage -l new.img
~ ARM Linux RAMDisk Image
$ tail -c +65 new.img | zcat | cpio -t
~ ^ids$

$ cat >header.py <<'END'
> import os, sys
> size = os.path.getsize(sys.argv[1]).to_bytes(4, "little")
> os.write(1, b"\x88\x16\x88\x58" + size + b"ROOTFS".ljust(32, b"\0") + b"\xff" * 472)
> END
$ { python3 header.py ramdisk; cat ramdisk; } >r && mv r ramdisk && boot_image -o boot.img
$ initrc port boot.img -o new.img
$ abootimg -x new.img config k r s && tail -c +513 r >inner && gzip -t inner
$ python3 header.py inner | cmp -n 512 - r
