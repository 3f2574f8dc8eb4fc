# If /init is a script, the real init is found behind it.
needs out/arm64/init
$ . $project/test/transcripts/port/phone.sh
$ vendor_init tree/sbin/init.real 64; put tree/init '#!/sbin/sh' 'exec /sbin/init.real'
$ archive >r; initrc port r -o new --android 4.1 --force
~ /sbin/init.real, behind a script(.*\n)*Lifted: +6 property(.*\n)*Processor: +arm64
$ rm tree/sbin/init.real; archive >r; initrc port r -o new2
~ no program in the ramdisk tells its architecture
[1]
