# Each of klibc's functions that cannot return to Thumb code has a wrapper. lib/sys/thumb.c says why.
needs out/armel/init
$ cd $project
$ members=$(arm-linux-gnueabi-objdump -d out/klibc/armel/usr/lib/klibc/lib/libc.a |
>     awk '/file format/ { member = $1 } /mov[a-z]*\tpc, lr/ { print member }' | sort -u | cut -d. -f1)
$ test -s out/armel/init.map
$ for name in $members; do
>     grep -qF "libc.a($name.o)" out/armel/init.map || continue
>     grep -q "^WRAP.*($name)" init/lib/sys/thumb.c || echo $name
> done
=
