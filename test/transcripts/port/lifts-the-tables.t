# A port lifts the old init's tables, says what differs, and keeps the rest of the image.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ boot_image -o boot.img
$ initrc port boot.img -o new.img
~ ^Release: +2.2: /init.rc:9 has 'service netd'
~ ^Differs: .*words.*: ffu\nUnsure: .*files.*: /init.secret.rc\n.*events.*: acme-stage$
~ ^Verdict: +will boot
$ initrc unpack new.img new
$ grep -v '^#' new/ids | xargs
= root 0 system 1000 radio 1001 log 1007 shell 2000 acme_diag 3009 nobody 9999 acme_fm 3010
$ grep -hv '^#' new/property_perms new/ueventd.rc new/default.prop
= ril. radio
= net. system
= sys. system
= acme. acme_diag 4000
= ctl.dumpstate shell log
= ctl.ril-daemon radio radio
= /dev/diag* 0660 acme_diag radio
= /dev/diag1 0600 root root
= /dev/null 0666 root root
= ro.secure=1
= ro.boot.release=2.2
$ cmp new/init $project/out/armel/android-4.0/init
$ abootimg -x new.img config k r s && cmp k kernel
$ unchanged() { zcat $1 | cpio --quiet -tvn | grep -vE ' (init|default.prop)$'; }
$ unchanged ramdisk >before && unchanged r | head -n $(wc -l <before) | diff before -
=

# Porting again changes nothing.
$ initrc port new.img -o again.img && cmp new.img again.img
~ ^Kept: +/ids

# The other commands take an image too.
$ initrc check new.img
~ ^new.img/init.rc:4: error: unknown keyword 'ffu'(.*\n)*will boot
[1]
$ initrc plan boot.img
~ /init.acme.rc:2
$ initrc tailor --root boot.img
~ ^Tailored to boot.img
