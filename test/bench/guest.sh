# The guest of the measurements under QEMU. The caller sets $work to a folder for its files.

# pack_guest SCENARIO: empties the folder, and makes the ramdisk there.
pack_guest() {
    rm -rf "$work"
    mkdir -p "$work"
    sh test/qemu/pack.sh "$1" out/init "$work"
}

# boot_guest MEBIBYTES [WORDS]: prints the console. The words are for the kernel's command line.
boot_guest() {
    qemu-system-x86_64 -accel tcg -m "$1" -nodefaults -display none -nic none -serial stdio -no-reboot \
        -kernel out/kernel/amd64/vmlinuz -initrd "$work/ramdisk.cpio" \
        -append "console=ttyS0 panic=-1 cryptomgr.notests quiet ${2-}" </dev/null | tr -d '\r'
}
