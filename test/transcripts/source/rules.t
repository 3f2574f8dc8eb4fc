# An include that points up is found, and so is a feature's name in the core.
$ put init/lib/sys/a.c '#include "list.h"' '#include "core/parser.h"' 'int a = HAS_FEATURE(logo);'
$ awk -v features=logo -f $project/init/make/layers.awk init/lib/sys/a.c
= init/lib/sys/a.c:2: the include of core/parser.h points up
= init/lib/sys/a.c:3: the core names a feature
[1]

# Every file opens with a comment.
$ cd $project
$ for file in *.h $(find init -name '*.[ch]'); do head -n 1 $file | grep -q '^/[*] ' || echo $file; done
=
