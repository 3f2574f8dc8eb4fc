# If /init is a wrapper, it stays, and the real init behind it is replaced.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ mv tree/init tree/init.real; put tree/init '#!/sbin/sh' 'exec /init.real'; elf tree/sbin/sh 050; pack
$ initrc port boot.img -o new.img
~ ^Old init: +/init.real, behind a script
$ initrc unpack new.img new && cmp new/init tree/init && cmp new/init.real $project/out/armel/android-7.1/init
$ readlink new/sbin/initctl
= ../init.real
