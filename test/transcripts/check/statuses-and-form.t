# The exit status, and colour only on a terminal.
$ printf 'on boot\n\twrite /a b c\n' >a.rc; chmod 666 a.rc
$ initrc check a.rc
~ a.rc:2: warning: .*\n    write /a b c$
$ initrc check --strict a.rc | cat -v
! \^\[
$ initrc check --strict a.rc
[1]
$ TERM=xterm script -qec 'env -u NO_COLOR initrc check a.rc' /dev/null | cat -v
~ \^\[\[1;35mwarning
$ cp /bin/busybox b.rc; initrc check b.rc
~ b.rc:1: error: this is a binary file.*\n1 error, 0 warnings
[1]
$ (cd $project; initrc check --strict init.rc ueventd.rc init/example/default.prop)
=
