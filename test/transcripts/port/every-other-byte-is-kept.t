# For each header version, the result is what mkbootimg makes of the new ramdisk, id and all.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh

# Debian's mkbootimg divides as Python 2 did.
$ sed 's| / | // |' $(command -v mkbootimg) >fixed.py; mkbootimg() { python3 fixed.py "$@"; }
$ round_trip() {
>     archive | gzip >ramdisk && boot_image --os_version 4.4.2 "$@" -o boot.img &&
>     initrc port boot.img -o new.img --force && unpack_bootimg --boot_img new.img --out parts >/dev/null &&
>     cp parts/ramdisk . && boot_image --os_version 4.4.2 "$@" -o same.img && cmp new.img same.img
> }
$ round_trip --pagesize 4096
~ ^Release: +4.4: the image's header
$ round_trip --header_version 1 --recovery_dtbo second
~ ^Release: +4.4: the image's header
$ round_trip --header_version 2 --recovery_dtbo second --dtb kernel
~ ^Release: +4.4: the image's header
