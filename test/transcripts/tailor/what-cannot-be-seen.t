# For files that are not there yet, or that a mount may replace, more is kept.
$ put tree/init.rc 'import /vendor/etc/a.rc' 'on boot'; initrc tailor --root tree
~ ^Also kept ./init.rc:1 reads /vendor/etc/a.rc, which is not in the tree.:\n.*\n.* chown
$ put tree/init.rc 'on fs' '    mount_all /fstab.${ro.hardware}'; initrc tailor --root tree
~ ^  verity +/init.rc:2 reads /fstab.*cannot be seen
$ put tree/init.rc 'on boot' ' mount ext4 /dev/a /opt' ' import /opt/app.rc'
$ put tree/opt/app.rc ''; put tree/rules ''; ln -s rules tree/ueventd.rc; initrc tailor --root tree
~ ueventd +the tree has /ueventd.rc(.*\n)*Also kept .*/opt/app.rc, which a mount may bring
