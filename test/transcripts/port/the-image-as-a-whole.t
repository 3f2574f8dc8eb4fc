# What the boot loader and the kernel make of the image.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ port() { rm -f new.img; initrc port "$@" -o new.img --no-run --init $project/out/armel/init; }
$ image() { mkbootimg --ramdisk ramdisk -o boot.img "$@"; }
$ parts() { unpack_bootimg --boot_img new.img --out parts; }

# An appended androidboot word replaces the old one, since the first value counts.
$ image --kernel tree/init.rc --cmdline 'androidboot.a=1 x="y androidboot.a=2" androidboot.ab=3 androidboot.a=4 x=1'
$ port boot.img --append 'androidboot.a=5 x=2' >/dev/null; parts
~ ^command line args: +x="y androidboot.a=2" androidboot.ab=3 x=1 androidboot.a=5 x=2$

# Device trees that were appended to the old kernel follow the new one, unless that has its own.
$ tree() { printf '\320\015\376\355\0\0\0\060%040d' $1; }
$ { seq 900; tree 1; tree 2; } >old; seq 500 >bare; { seq 500; tree 3; } >own; image --kernel old
$ port boot.img --kernel bare
~ gets the old kernel's
$ parts >/dev/null; { cat bare; tree 1; tree 2; } | cmp - parts/kernel
$ port boot.img --kernel own >/dev/null; parts >/dev/null; cmp own parts/kernel

# Parts must not come to overlap in memory.
$ seq 9000 >large; image --kernel bare --ramdisk_offset 0x9000; port boot.img --kernel large
~ the kernel at the address 0x10008000 would overlap the ramdisk at 0x10009000
[1]
$ image --kernel large --ramdisk_offset 0x9000; port boot.img >/dev/null

# An unknown trailer moves with the end of the image, in a dump too.
$ image --kernel bare; printf ACME-SEAL >>boot.img; truncate -s 1M boot.img; port boot.img >/dev/null
$ parts >/dev/null; pages() { echo $((($(wc -c <$1) + 2047) / 2048)); }
$ grep -abo ACME-SEAL new.img | cut -d: -f1 | grep -cx $(((1 + $(pages parts/kernel) + $(pages parts/ramdisk)) * 2048))
= 1

# A folder is taken too.
$ port tree --android 4.4 >/dev/null; zcat new.img | cpio --quiet -t | grep -cx 'ids\|init'
= 2

# The program that the kernel starts needs its interpreter.
$ image --kernel bare --cmdline rdinit=/sbin/gone; initrc check boot.img
~ ^will not boot: .*has no /sbin/gone
[any]
$ put tree/sbin/first '#!/sbin/sh' 'exec /init'; pack; image --kernel bare --cmdline rdinit=/sbin/first
$ initrc check boot.img
~ ^will not boot: .*/sbin/first needs the interpreter or linker /sbin/sh
[any]
$ port boot.img --force
~ ^Old init: +/init, behind a script

# Every file that init would refuse is found.
$ spoil() { put tree/$1 '# empty'; pack; chmod g+w tree/$1; (cd tree; find . | sort | cpio --quiet -o -H newc) >boot.img; rm tree/$1; }
$ spoil ueventd.rc; initrc check boot.img
~ ^will not boot: .*init refuses /ueventd.rc
[any]
$ spoil default.prop; initrc check boot.img
~ ^cannot tell: .*init refuses /default.prop
[any]
