# unpack and pack --like keep modes and owners.
needs mkbootimg
$ . $project/test/transcripts/port/phone.sh
$ boot_image -o boot.img && initrc unpack boot.img dir
$ initrc pack dir --like boot.img -o same.img && cmp boot.img same.img
$ rm dir/init.secret.rc dir/sbin/su2; echo 'on fs' >dir/new.rc; echo ' wirte' >>dir/init.rc; chmod 666 dir/*.rc
$ initrc pack dir --like boot.img -o new.img
~ init.rc:12: error: unknown keyword 'wirte'
$ abootimg -x new.img config k r s >/dev/null && zcat r | cpio -tvn
~ ^-rwxr-x--- +1 1000 +2000 .* init.rc$
~ ^-rwsr-xr-x +1 1000 +2000 +2 .* sbin/su$
~ ^-rw-r--r-- +1 0 +0 .* new.rc$
! secret|su2
