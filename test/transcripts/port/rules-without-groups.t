# The oldest inits have a table of property permissions without a column for groups.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ vendor_init tree/init 1.6; archive >old.cpio
$ initrc port old.cpio -o new.cpio --no-run && initrc unpack new.cpio new
$ grep -v '^#' new/property_perms
= ril. radio
= net. system
= sys. system
= acme. acme_diag
= ctl.dumpstate shell log
= ctl.ril-daemon radio radio
