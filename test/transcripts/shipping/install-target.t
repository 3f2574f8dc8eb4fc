# A build system gets /sbin/init and its tools, and nothing else.
needs out/board/init
$ mkdir -p root/bin root/sbin; echo busybox >root/bin/busybox; ln -s ../bin/busybox root/sbin/init
$ make -s -C $project -o out/board/init PROFILE=board install-target DESTDIR=$PWD/root; cat root/bin/busybox; cd root; find . ! -type d | sort | xargs
= busybox
= ./bin/busybox ./sbin/getprop ./sbin/init ./sbin/initctl ./sbin/setprop ./sbin/start ./sbin/stop ./sbin/ueventd ./sbin/watchdogd ./sbin/watchprops
$ sbin/init --help
~ This build has: .* reload\b
! selinux|vendor
$ make -s -n -C $project PROFILE=board LIBC=system STATIC=no STRIPPED=no OUT=$PWD/never | grep -e -Map
! -static| -s |initrc
$ make -s -C $project -o out/board/init PROFILE=board install-target
~ needs DESTDIR
[2]
