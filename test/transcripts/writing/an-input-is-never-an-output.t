# No command overwrites what it reads, under whatever name.
$ busybox_root root; initrc pack root --add-init -o image; cp image before; ln -s image link; ln image hard
$ for output in image link hard ./root/../image; do initrc tailor --root image -o $output; done
= initrc: image is the input, which is never overwritten
= initrc: link is the input, which is never overwritten
= initrc: hard is the input, which is never overwritten
= initrc: ./root/../image is the input, which is never overwritten
[2]
$ initrc tailor image --build image; initrc port image -o image; initrc pack root --like image -o image
! ^[^i]
[2]
$ initrc pack root --init image -o image; initrc port before --kernel image -o image; initrc timeline image -o image; initrc timeline - -o image <image
~ (is the input.*\n.*){3}is the input
[2]
$ cmp image before

# Nor a file of a directory that it reads, though an earlier output may lie there.
$ initrc tailor --root root -o root/init.rc >/dev/null; initrc pack root --add-init -o root/bin/busybox
= initrc: root/init.rc is a part of the input, which is never overwritten
= initrc: root/bin/busybox is a part of the input, which is never overwritten
[2]
$ initrc pack root --add-init -o root/self && initrc pack root --add-init -o root/self && cmp root/self image

$ initrc tailor --from tools -o same --build ./same
~ name the same file
[2]
$ initrc pack root -o root
~ Is a directory
[1]
