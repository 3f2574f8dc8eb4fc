# Inside a root, links resolve inside that root, and the last one is replaced.
$ busybox_root root; fake_make 'cp "$project_init" $out/init'; sed -i "s|.project_init|$project/out/init|" fake/make
$ ln -s ../bin/busybox root/sbin/init; ln -s sbin/init root/init
$ initrc tailor --root root --build root/init >/dev/null
$ cmp root/init $project/out/init && cmp root/bin/busybox /bin/busybox && stat -c %a root/init
= 755

# An absolute link in the last place, one on the way, and one that climbs.
$ mkdir -p host root$PWD/host; echo precious >host/init
$ ln -sfn $PWD/host/init root/init; ln -s $PWD/host root/absolute; ln -s ../../host root/climbing; mkdir root/host
$ for path in init absolute/init climbing/init; do initrc tailor --root root --build root/$path >/dev/null; done
$ cat host/init; cmp root$PWD/host/init root/host/init
= precious

# The same from within the root, through a link to it, and for a header.
$ rm root/host/init; (cd root/sbin && initrc tailor --root .. --build ../climbing/init >/dev/null); ls root/host
= init
$ ln -s root/absolute shortcut; ln -s $PWD/host/init root/config.h
$ initrc tailor --root root --build shortcut/init -o root/config.h >/dev/null; cat host/init
= precious

# A root that the command line does not name is known by its files.
$ put other/etc/inittab ''; ln -s $PWD/host other/sbin
$ initrc tailor --from tools --build other/sbin/init
~ cannot write other/sbin/init: No such file
[1]

# Another name of the same file keeps its bytes.
$ rm root/init; ln root/bin/busybox root/init; initrc tailor --root root --build root/init >/dev/null
$ cmp root/bin/busybox /bin/busybox

# Outside a root, -o follows the user's own link and keeps the mode. --build replaces it.
$ touch real; chmod 600 real; ln -s real link; initrc pack root -o link; stat -c '%F %a' real
= regular file 600
$ initrc tailor --from tools --build link >/dev/null; head -c 6 real; echo; stat -c %F link
= 070701
= regular file
$ initrc pack root -o /dev/stdout | cmp - real
$ ln -s loop loop; initrc pack root -o loop/a
~ Too many levels
[1]

# convert replaces links too.
$ ln -sfn $PWD/host/init root/default.prop; put root/etc/inittab ::respawn:/bin/sh
$ initrc convert root --force >/dev/null 2>&1; cat host/init
= precious
