# check calls each command's own parsing. An argument that is yet to be expanded is no mistake.
$ put bad.rc 'on boot' ' setkey 1 2 0x10000' ' setkey a 2 3' ' insmod -f' ' setenforce 2' ' setsebool a maybe' \
>     ' mount_all /fstab --soon' ' mknod /dev/a c 1 x' ' chmod 999 /a' ' loglevel loud' ' restart --now a'
$ initrc check bad.rc 2>&1 | sed -n 's/: error: ..*//p' | xargs
= bad.rc:2 bad.rc:3 bad.rc:4 bad.rc:5 bad.rc:6 bad.rc:7 bad.rc:8 bad.rc:9 bad.rc:10 bad.rc:11
$ put good.rc 'on boot' ' setkey ${a} 2 3' ' insmod -f /a.ko' ' setenforce ${a}' ' setsebool ${a} ${b}' \
>     ' mount_all /fstab --early' ' mknod /dev/a c ${a} 3' ' chmod ${a} /a' ' loglevel 0' ' powerctl shutdown'
$ initrc check good.rc
! error:

# Checking changes nothing on this machine.
$ put file x; put harmless.rc 'on boot' " chmod 0600 $PWD/file" " mkdir $PWD/made" " exec /bin/touch $PWD/made"
$ initrc check harmless.rc && test ! -e made && stat -c %a file
~ ^644$
