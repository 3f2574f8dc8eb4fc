# pack --like gives the image an init that has what the edit uses. A second port names what is no longer there.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ initrc port ramdisk -o full.img --init $project/out/armel/init >/dev/null
$ initrc port full.img -o era.img
~ ^Lost: +features that the image's retroinit had.* reload\b
$ initrc unpack era.img dir; LC_ALL=C sed -i 's/This build has: flat core/This build has: for:2.2  /' dir/init
$ initrc pack dir --like era.img -o new.img
~ ^Tailoring: +/init lacks
$ initrc unpack new.img new && qemu-arm-static new/init --help
! for:2.2
