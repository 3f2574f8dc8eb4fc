# Hard links stay hard links, through unpack and back.
$ busybox_root root; for name in a b sbin/c; do ln root/bin/busybox root/$name; done; echo x >root/y; ln root/y root/z
$ initrc pack root --add-init -o image; initrc unpack image again; stat -c %h again/a again/sbin/c again/z
= 4
= 4
= 2
$ initrc pack again --like image -o same; cmp image same

# One name is removed, one is replaced, and another file is edited under both of its names.
$ rm again/sbin/c again/a; echo own >again/a; echo more >>again/y; ln again/init.rc again/linked
$ initrc pack again --like image -o edited; initrc unpack edited third; cd third
$ stat -c '%n %h' a b bin/busybox y z; cat a z; cmp b /bin/busybox; cmp linked init.rc
= a 1
= b 2
= bin/busybox 2
= y 2
= z 2
= own
= x
= more

# A later entry takes one of the names.
$ cd ..; mkdir later; echo later >later/y; (cat image; cd later; echo y | cpio --quiet -o -H newc) >both
$ initrc unpack both fourth; cat fourth/y fourth/z
= later
= x
