# A dump of a partition keeps its length, and its trailer follows the image's end.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ boot_image -o boot.img && printf 'SEANDROIDENFORCE\060\202\0\2ab' >>boot.img
$ cp boot.img tight.img && truncate -s 1M boot.img && truncate -s +8K tight.img
$ initrc port boot.img -o new.img
~ signature is now void
$ stat -c %s new.img; echo $(($(grep -abo SEANDROID new.img | cut -d: -f1) % 2048))
= 1048576
= 0
$ initrc port tight.img -o no.img
~ the partition that the input was dumped from has
[1]
$ find . -name 'no.img*'
=
$ abootimg --create other.img -k kernel -r ramdisk >/dev/null
$ initrc port other.img -o new.img --force
~ id was not the usual
