# make_rom DIR: a small Android 2.3 as people have it, with test/phone/framework.c for its zygote.
make_rom() {
    mkdir -p ramdisk/dev ramdisk/proc ramdisk/sys ramdisk/sbin $1/system/bin $1/system/lib/hw
    put ramdisk/init '#!/sbin/sh' 'exec /init.real'
    chmod 755 ramdisk/init
    cp $project/out/armel/init ramdisk/init.real
    cp $project/out/busybox/armhf/bin/busybox ramdisk/sbin/sh
    put ramdisk/ueventd.rc '/dev/null 0666 root root'
    put ramdisk/default.prop ro.boot.release=2.3
    put ramdisk/init.rc 'on fs' ' mount yaffs2 mtd@system /system' ' mount yaffs2 mtd@userdata /data' \
        'on boot' ' write /proc/sys/kernel/printk 8' ' setprop dev.bootcomplete 1' ' class_start default' \
        'service zygote /system/bin/app_process' 'service marked /system/bin/link 1000' ' user radio'
    (cd ramdisk && find . | cpio --quiet -o -H newc | gzip -1) >ramdisk.gz
    echo kernel >kernel
    abootimg --create $1/boot.img -k kernel -r ramdisk.gz >/dev/null
    cp $project/out/armel/framework $1/system/bin/app_process
    put $1/system/xbin/waiter '#!/.phone/sh' 'exec /.phone/busybox sleep $1'
    touch $1/system/bin/ash $1/system/lib/hw/gralloc.acme.so $1/system/lib/hw/gralloc.default.so
    put $1/META-INF/com/google/android/updater-script \
        'symlink("../xbin/waiter",' '  "/system/bin/link", "/system/../../outside");' \
        'set_perm_recursive(0, 0, 0755, 0600, "/system/xbin"); # a comment; with "a quote' \
        'set_perm(1001, 0, 0500, "/system/xbin/waiter");' \
        'if getprop("a") == "b" then set_perm(0, 0, 0, "/system/bin/app_process"); endif;' \
        "run_program(\"/bin/touch\", \"$PWD/was-run\");"
}

zip_up() {
    (cd $1 && python3 -m zipfile -c ../$1.zip *)
}

# pixel FILE ROW: the first pixel of that row of a PNG, after its width and height.
pixel() {
    python3 - "$@" <<'END'
import struct, sys, zlib
data, at, packed = open(sys.argv[1], "rb").read(), 8, b""
width, height = struct.unpack(">II", data[16:24])
while at < len(data):
    length, kind = struct.unpack(">I4s", data[at:at + 8])
    packed += data[at + 8:at + 8 + length] * (kind == b"IDAT")
    at += length + 12
rows, above = zlib.decompress(packed), [0, 0, 0]
for row in range(int(sys.argv[2]) + 1):
    method, *first = rows[row * (3 * width + 1):][:4]
    above = [(own + {2: up, 3: up // 2, 4: up}.get(method, 0)) % 256 for own, up in zip(first, above)]
print(width, height, *above)
END
}
