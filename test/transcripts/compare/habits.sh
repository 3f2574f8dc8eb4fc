# Makes a phone whose init is old_init.c.txt. old_init OPTION... compiles that, and packs the image.
. "$project/test/transcripts/compare/phone.sh"
old_init() {
    arm-linux-gnueabi-gcc -xc -static -nostdlib -marm -w -s "$@" \
        "$project/test/transcripts/compare/old_init.c.txt" -o tree/init && pack
}
port() {
    rm -rf new new.img
    initrc port boot.img -o new.img --init "$project/out/armel/init" "$@" && initrc unpack new.img new
}

rm tree/*.rc tree/sbin/ueventd
put tree/init.rc 'on init' ' export BOOTCLASSPATH /a.jar' 'on post-fs-data' \
    'on fs' ' mount rfs /dev/flash/stl9 /system ro' 'on boot' ' class_start default' \
    'service servicemanager /system/bin/servicemanager'
for program in recovery battery sh; do
    put tree/sbin/$program '#!/sbin/sh'
done
