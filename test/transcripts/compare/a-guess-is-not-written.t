# A file that looks like the hardware's, but that the old init reads on any phone, stays by its name.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ mv tree/acme.mount.rc tree/init.mount.rc; LC_ALL=C sed -i 's/acme.mount.rc/init.mount.rc/g' tree/init; pack
$ initrc port boot.img -o new.img --android 4.1
~ ^Verdict: +will boot: it mounts and starts what its own init does$
$ initrc unpack new.img new && grep -v '^#' new/rc_files
= /init.rc
= /init.mount.rc
