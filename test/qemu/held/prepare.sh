inner=../inner
mkdir -p $inner/dev $inner/proc $inner/sys ../outer
cp -R bin "$project/out/init" $inner
mv disk.rc $inner/init.rc
chmod -R go=u-w $inner
mke2fs -q -t ext4 -d $inner ../outer/root.img 16M >/dev/null
mke2fs -q -t ext4 -d ../outer ../disk.img 32M >/dev/null
