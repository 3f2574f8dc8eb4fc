# A link to ueventd that an archiver has turned into a file becomes a link again.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ rm tree/sbin/ueventd; echo ../init >tree/sbin/ueventd; echo service ueventd /sbin/ueventd >>tree/init.rc
$ archive >r; initrc port r -o new --force
~ ^Mended: +/sbin/ueventd was no program
$ initrc unpack new dir >/dev/null && readlink dir/sbin/ueventd
= ../init
