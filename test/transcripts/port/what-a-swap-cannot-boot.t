# Images that a new init is not enough for are refused.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ initrc port boot.img -o no.img --android 14
~ Android 14 and later
[1]
$ cp boot.img aml.img; printf 'AMLSECU!' | dd of=aml.img bs=1024 seek=1 conv=notrunc status=none
$ initrc port aml.img -o no.img
~ it is encrypted
[1]
$ echo '#!/sbin/sh' >tree/init; : >tree/sbin/ramdisk.cpio; pack; initrc port boot.img -o no.img
~ packed into /sbin/ramdisk.cpio
[1]
$ find . -name 'no.img*'
=
