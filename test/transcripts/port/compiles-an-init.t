# With a compiler, the image gets an init with only what it can use.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ initrc port ramdisk -o era.img
~ android-4.0/init\n +It is not tailored, as no compiler
$ rm fake/make
$ initrc port ramdisk -o new.img
~ init is compiled for it
$ initrc unpack new.img new && test $(wc -c <new/init) -lt $(wc -c <$project/out/armel/android-4.0/init)
$ qemu-arm-static new/init --help
~ This build has: for:2.2 flat core:on,service,

# That init is then judged against what the files ask of it.
$ echo ' symlink /a /b' >>new/init.acme.rc
$ initrc check --root new --prop ro.hardware=acme
~ ^new/init.acme.rc:3: warning: /init lacks 'symlink'(.*\n)*will boot:
[any]
$ initrc port ramdisk -o no.img --init new/init --android 2.3
~ is tailored to the release '2.2', and the tree's is '2.3'
[1]
$ find . -name 'no.img*'
=
$ echo ' ifup lo' >>tree/init.acme.rc; archive >more
$ initrc port more -o no.img --init new/init
~ new/init lacks 'ifup': /init.acme.rc:3 uses 'ifup'
