# By running the old init, a port learns which rc files that reads unasked.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ initrc port boot.img -o guessed.img --no-run
~ ^Unsure: .*/acme.mount.rc(.*\n)*Verdict: +cannot tell: /acme.mount.rc would mount /system
$ initrc port boot.img -o new.img
~ ^Compared: +both inits have the same(.*\n)*Verdict: +will boot
$ initrc unpack new.img new >/dev/null && grep -v '^#' new/rc_files
= /init.rc
= /acme.mount.rc
$ initrc compare boot.img
~ ^Mounts: 2 alike, 0 not\nServices: 3 alike, 0 not\nRc files: 3 alike, 0 not\n.*\nSockets: 2 alike, 0 not\nNodes: [1-9]

# An import that is named by a property hides no other file.
$ put tree/default.prop ro.part=one; : >tree/acme.one.rc; sed -i '1i import /acme.${ro.part}.rc' tree/init.rc; pack
$ initrc port boot.img -o new.img
$ initrc unpack new.img again >/dev/null && grep -v '^#' again/rc_files
= /init.rc
= /acme.mount.rc
