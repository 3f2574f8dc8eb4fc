truncate -s 16M ../disk.img
mke2fs -q -t ext4 ../disk.img
