# Where the old ueventd looks for firmware, and that it loads drivers, go into ueventd.rc.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ LC_ALL=C sed -i 's|/firmware/image|/acme/firmwares|; s/modules_alias/modules.alias/' tree/init
$ put tree/ueventd.rc '/dev/null 0666 root root'; pack
$ initrc port boot.img -o new.img --init $project/out/armel/init
~ ^Verdict: +will boot
$ initrc unpack new.img new && grep -v '^#' new/ueventd.rc && readlink new/sbin/modprobe
= /dev/null 0666 root root
= modalias_handling enabled
= firmware_directories /acme/firmwares
= ../init
