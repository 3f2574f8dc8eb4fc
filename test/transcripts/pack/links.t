# Hard links stay hard links, and init's tools go behind a link to a directory.
$ busybox_root tree; cd tree; mkdir usr; mv sbin usr; ln -s usr/sbin sbin; seq 99999 >a; ln a b; ln a usr/c; cd ..
$ initrc pack tree --add-init -o r.cpio
$ mkdir back; cd back; cpio --quiet -i <../r.cpio && cmp usr/c ../tree/a
$ stat -c %h b; readlink usr/sbin/getprop
= 3
= /init
