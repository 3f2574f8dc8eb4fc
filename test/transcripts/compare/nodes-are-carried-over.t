# What the old init makes by itself becomes an rc file, and the verdict needs positive evidence.
needs out/armel/init
$ . $project/test/transcripts/compare/habits.sh
$ old_init -DNODE='"flash/stl9"' -DREMOUNT; port
~ ^Lifted: +3 things that its init does unasked
~ ^Lost: +remounts: /system$
~ ^Lost: +property files .*: /system/overlay.prop$
~ ^Verdict: +will boot: it mounts
$ grep -hv '^#' new/rc_files new/ported.rc | grep .
= /ported.rc
= /init.rc
= on early-init
=     mkdir /dev/flash 0750 0 0
=     mknod /dev/flash/stl9 b 0640 138 9
=     symlink flash/stl9 /dev/system

# The old init's text cannot add a line. The link is lost instead, and a line depends on it.
$ printf 'service tool /sbin/battery /dev/system\n disabled\n' >>tree/init.rc
$ old_init -DNODE='"x /y\n    exec /evil"'; port
~ ^Lost: +/dev/system, which /init.rc:9 uses$
~ ^Verdict: +cannot tell: /dev/system is lost
$ cat new/ported.rc
! evil

# Without the node neither init mounts /system. Two failures are no agreement.
$ old_init; port
~ ^Verdict: +cannot tell: neither init finds /dev/flash/stl9 for /system
$ port --no-run
~ ^Verdict: +will boot: .*This rests on the files alone$
