# A name that leads out of the directory, and a block that fails its checksum, are refused.
$ put tree/init.rc 'on boot'; put outside x
$ (cd tree; echo ../outside | cpio --quiet -o -H newc) >escape.cpio; initrc unpack escape.cpio out
~ '../outside' leads out of the folder
[1]
$ ln -s $PWD up; printf 'up\nup/outside\n' | cpio --quiet -o -H newc >link.cpio; initrc unpack link.cpio out
~ lies behind a link
[1]
$ test ! -e out

# A changed literal still decompresses, so only the checksum can tell.
$ put tree/file ABCDEFGHIJKLMNOPQRSTUVWXYZ; (cd tree; ls | cpio --quiet -o -H newc) | lzop >good.lzo
$ initrc unpack good.lzo good && cmp good/file tree/file
$ LC_ALL=C sed s/KLMNOP/KLMNOp/ good.lzo >bad.lzo; initrc unpack bad.lzo out
~ it is damaged
[1]
