# A damaged or hostile image gets one message, and nothing is unpacked.
needs mkbootimg
$ . $project/test/transcripts/port/phone.sh
$ boot_image -o boot.img
$ refused() {
>     cat >bad; (ulimit -v 300000; initrc unpack bad out 2>message); status=$?
>     cat message; test $status = 1 && test $(wc -l <message) = 1 && test ! -e out
> }
$ head -c 17000 boot.img | refused
~ ^initrc: .*cut short: its ramdisk has
$ head -c 300 ramdisk | refused
~ ^initrc: .*cut short
$ { head -c -8 ramdisk; printf 12345678; } | refused
~ ^initrc: .*damaged
$ zcat ramdisk | head -c 700 | refused
~ ^initrc: .*cut short
$ refused <tree/init
~ ^initrc: .*an ELF file.*not supported
$ { head -c 256 /dev/zero; cat boot.img; } | refused
~ ^initrc: .*behind a vendor's header of 256 bytes
$ { head -c 40 boot.img; printf '\4'; tail -c +42 boot.img; } | refused
~ ^initrc: .*version 4
$ zcat ramdisk | lz4 -c | refused
~ ^initrc: .*lz4's frame format
$ head -c 200M /dev/zero | gzip -1 | refused
~ ^initrc: .*more than the limit of 128 MiB
$ (cd tree; echo ../kernel | cpio --quiet -o -H newc) | refused
~ ^initrc: .*'../kernel' leads out of the folder
$ ln -s $PWD up; printf 'up\nup/kernel\n' | cpio --quiet -o -H newc | refused
~ ^initrc: .*lies behind a link
$ echo hello | refused
~ ^initrc: .*no boot image and no ramdisk
