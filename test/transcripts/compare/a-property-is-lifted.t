# What the old init sets, reads and fires by itself is carried over, at its stage. What depends on the phone is not frozen.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ LC_ALL=C sed -i 's/ro[.]bootloader/acme.bootstep/; s/ro[.]factorytest/acme.always.is/; s/ro[.]revision/acme.boards/' tree/init
$ LC_ALL=C sed -i 's|/system/default[.]prop|/system/overlay.prop|; s/fs-etc/acmeev/' tree/init
$ LC_ALL=C sed -i -E 's/ro[.]boot[.](init_rc|release|rescue)/ro_boot_\1/g' tree/init # or no event is certain
$ printf 'on property:acme.bootstep=unknown\n start x\nservice x /system/bin/x\n disabled\n' >>tree/init.rc
$ printf 'on acmeev\n mkdir /acme\n symlink /data /acme/link\n mknod /acme/node c 0600 1 3\non fs-etc\n mkdir /never\n' >>tree/init.rc; pack
$ initrc port boot.img -o new.img
~ both inits have the same
! /acme\b|/never|overlay
$ initrc unpack new.img new && grep -hv '^#' new/ported.rc new/property_files | grep -E 'on |acme|fs-etc|system/overlay'
= on early-init
=     setprop acme.always.is 0
=     setprop acme.boards ${ro.boot.revision:-0}
=     setprop acme.bootstep ${ro.boot.bootloader:-unknown}
= on fs
=     trigger acmeev
= on property:ported.never=1
=     trigger fs-etc
= after /system/build.prop /system/overlay.prop
