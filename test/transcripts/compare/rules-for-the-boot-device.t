# Only some ueventds apply a rule to /dev/block/bootdevice/by-name/NAME.
needs out/armel/init
$ . $project/test/transcripts/compare/habits.sh
$ put tree/ueventd.rc '/dev/block/bootdevice/by-name/frp 0660 system system'
$ old_init -DNODE='"a name with \"quotes\" #"' -DRULE; port
~ ^Lifted: +1 rules for the boot device's partitions
! mmcblk0p60|Lost: +/dev/system
$ tail -n 1 new/ueventd.rc; grep symlink new/ported.rc
= /dev/block/platform/*/by-name/frp 0660 system system no_fnm_pathname
=     symlink "a name with "\""quotes"\"" #" /dev/system
