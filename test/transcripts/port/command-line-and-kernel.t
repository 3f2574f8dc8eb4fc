# --append, --kernel and --max-size.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ seq 2000 >kernel; initrc port boot.img -o new.img --no-run --append 'a=1 b' --kernel kernel
$ unpack_bootimg --boot_img new.img --out parts && cmp parts/kernel kernel
~ ^command line args: quiet a=1 b$
$ initrc unpack new.img new && initrc pack new --like new.img --append c -o more.img
$ unpack_bootimg --boot_img more.img --out parts
~ ^command line args: quiet a=1 b c$
$ initrc port boot.img -o no.img --no-run --max-size 9000
~ --max-size is 9000
[1]
$ initrc port boot.img -o no.img --append $(seq -s, 300)
~ more than the 511 bytes
[1]
$ initrc port ramdisk -o no.img --append a
~ --append needs a boot image
[any]
$ find . -name 'no.img*'
=
