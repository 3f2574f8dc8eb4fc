# The old init's boot modes are found by experiment, and the ported image has them too.
needs out/armel/init
$ . $project/test/transcripts/compare/habits.sh
$ put tree/recovery.rc 'on boot' ' start recovery' 'service recovery /sbin/recovery'
$ put tree/lpm.rc 'on boot' ' start battery' 'service battery /sbin/battery'
$ old_init -DNODE='"x"' -DMODES='"BOOT_MODE=4"'; port
~ ^Boot mode: +/recovery.rc, with BOOT_MODE=4: both inits have the same
~ ^Boot mode: +/lpm.rc, with /sys/class/power/cable=1: both inits have the same
~ ^Verdict: +will boot
$ grep -v '^#' new/rc_files | tee list
= when BOOT_MODE=4 /ported.rc /recovery.rc
= when /sys/class/power/cable=1 /ported.rc /lpm.rc
= /ported.rc
= /init.rc
$ initrc plan --root new.img --cmdline BOOT_MODE=4 --why recovery
~ In the end it is running

# A switch that no experiment finds is a lost recovery. The user can name it.
$ old_init -DNODE='"x"' -DMODES='"key=77"'; port
~ ^Lost: +/recovery.rc: the old init names it
~ ^Verdict: +cannot tell: no way to start the recovery
$ port --cmdline key=77 >/dev/null; grep -v '^#' new/rc_files | sed s/key=77/BOOT_MODE=4/ | cmp - list
