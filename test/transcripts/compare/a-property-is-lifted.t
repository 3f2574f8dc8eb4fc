# The old init sets a property by itself, and an action waits for that.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ LC_ALL=C sed -i 's/ro[.]bootloader/acme.bootstep/' tree/init
$ printf 'on property:acme.bootstep=unknown\n start x\nservice x /system/bin/x\n disabled\n' >>tree/init.rc; pack
$ initrc port boot.img -o new.img
~ both inits have the same
$ initrc unpack new.img new && cat new/default.prop
~ ^acme.bootstep=unknown$
