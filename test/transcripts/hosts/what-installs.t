# Only the targets that the manual names run apt-get. The others say what is missing.
$ mkdir copy; (cd $project; cp -R Makefile keywords.h list.h init.rc ueventd.rc init docs "$OLDPWD/copy"; mkdir "$OLDPWD/copy/test"; cp test/test.mk "$OLDPWD/copy/test")
$ put mock/dpkg-query '#!/bin/sh' 'exit 1'; put mock/gcc '#!/bin/sh' 'exit 1'; put mock/sudo '#!/bin/sh' 'exec "$@"'
$ put mock/apt-get '#!/bin/sh' "touch $PWD/called; exit 1"; PATH=$PWD/mock:$PATH
$ installs() { rm -f called; make -C copy -j1 "$@" >said 2>&1; [ -e called ]; }

$ for words in all out/init out/initrc PROFILE=small TAILOR=. WITH=trace DEBUG=1 LIBC=system man dist costs \
>     'out/system/init LIBC=system CROSS_COMPILE=none-' 'ARCH=armel CC=none-gcc'; do
>     ! installs $words || echo $words
> done
=
$ cat said
~ none-gcc is not installed
$ installs out/initrc; cat said
~ ^Missing: .*libarchive-dev.* apt-get install

$ for target in run qemu debug check test lint fuzz bench phone; do
>     installs $target && grep -A12 '^## What is installed' $project/docs/building.md | grep -q "\`$target\`" || echo $target
> done
=
