# The manual pages have their sections, and no Markdown is left in them.
needs out/man
$ page() { groff -man -ww -Tascii -P-cbou $project/out/man/$1 2>&1; }
$ for name in man1/initrc.1 man5/init.rc.5 man5/ueventd.rc.5 man8/init.8retroinit man8/initctl.8retroinit; do
>     page $name >text
>     grep -A1 '^NAME' text | grep -qE '^ +[a-z.]+ - [a-zA-Z]' || echo "$name has no name"
>     grep -A1 '^SYNOPSIS' text | grep -qE '^ +[/a-z]' || echo "$name has no synopsis"
>     grep -A1 '^DESCRIPTION' text | grep -qE '^ +[a-zA-Z]' || echo "$name has no description"
>     sed -nE '/^troff:|`|\.md\)|\*\*|^ *\| /p' text
> done
=
$ page man5/init.rc.5
~ ^ +ioprio rt\|be\|idle .*\n +Android: 2.2 to 14.0$
