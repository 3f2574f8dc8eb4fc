#!/bin/sh
# fetch.sh klibc|kernel|busybox|headers|kbuild|rivals ARCH DIRECTORY [PACKAGE]
# Downloads Debian's packages for any architecture and unpacks them. Nothing is installed: apt gets
# a state of its own, in $APT_STATE, so this needs no privilege and leaves the machine's set-up alone.
# The status is 3 if the host's package sources do not have that architecture.
set -eu

what=$1 arch=$2 target=$3 wanted=${4:-}
state=${APT_STATE:-out/apt}/$arch
mkdir -p "$target" "$state/lists/partial" "$state/cache/archives/partial"
target=$(cd "$target" && pwd)
cd "$state"
exec 9>lock
flock 9
: >status

private() {
    tool=$1
    shift
    "$tool" -qq -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD/cache" \
        -o "Dir::State::status=$PWD/status" -o "APT::Architecture=$arch" \
        -o "APT::Architectures=$arch" -o APT::Sandbox::User=root "$@"
}

download() {
    rm -f ./*.deb
    megabytes=$(private apt-get download --print-uris "$@" | awk '{ sum += $3 } END { printf "%.1f", sum / 1e6 }')
    echo "  FETCH $* ($arch, $megabytes MB)"
    private apt-get download "$@"
}

unpack() {
    download "$@"
    for package in ./*.deb; do
        dpkg -x "$package" "$target"
    done
    rm -f ./*.deb
}

dependencies() {
    private apt-cache depends "$1" | sed -n 's/.*Depends: //p'
}

kernel_package() {
    dependencies "linux-image-$(echo "$arch" | sed 's/armhf/armmp/')" | head -n 1
}

# The other inits that `make bench` measures.
fetch_rivals() {
    unpack runit s6 $(private apt-cache depends s6 | grep Depends: | grep -oE 'lib(s6|skarnet|execline).*')
}

fetch_busybox() {
    unpack busybox-static
    [ -e "$target/bin" ] || ln -s usr/bin "$target/bin"
}

fetch_klibc() {
    unpack libklibc-dev libklibc linux-libc-dev
}

# QEMU starts an x86-64 kernel much sooner if it need not decompress it.
decompress() {
    start=$(LC_ALL=C grep -abo "$(printf '\375')7zXZ" "$1" | head -n 1 | cut -d: -f1)
    [ -n "$start" ] && tail -c "+$((start + 1))" "$1" | xz -dc --single-stream
}

fetch_kernel() {
    download "$(kernel_package)"
    rm -rf "$target/boot" "$target/lib"
    # Only the tests and initrc phone use modules.
    modules='*/kernel/fs/* */kernel/lib/* */kernel/crypto/* */kernel/mm/* */drivers/mtd/*
        */drivers/block/* */drivers/md/* */drivers/input/* */drivers/virtio/* */drivers/char/*'
    case $arch in
    amd64) modules="$modules */drivers/watchdog/* */drivers/video/*" ;;
    *) modules="$modules */drivers/mmc/* */drivers/android/* */drivers/dax/*" ;;
    esac
    # A kernel may have built in all that one of these directories would hold.
    set -f
    dpkg --fsys-tarfile "$(find . -maxdepth 1 -name '*.deb')" |
        LC_ALL=C tar -x -C "$target" --wildcards './boot/vmlinuz*' './boot/config*' $modules 2>errors ||
        if grep -v 'Not found in archive\|due to previous errors' errors >&2; then exit 1; fi
    set +f
    # Debian 13 keeps the modules below /usr, and compresses them.
    if [ -d "$target/usr/lib" ]; then
        rm -rf "$target/lib"
        mv "$target/usr/lib" "$target/lib"
    fi
    find "$target/lib" -name '*.ko.xz' -exec unxz {} +
    { [ "$arch" = amd64 ] && decompress "$target"/boot/vmlinuz* >"$target/new"; } ||
        cp "$target"/boot/vmlinuz* "$target/new"
    mv "$target/new" "$target/vmlinuz"
    rm -f ./*.deb
}

# The headers of the present kernel, and the source of its binder driver. The file `kbuild` names
# the package with the build tools for them, which must be fetched for the host's architecture.
fetch_headers() {
    headers=$(kernel_package | sed 's/image/headers/')
    source=linux-source-$(echo "$headers" | grep -oE '[0-9]+\.[0-9]+' | head -n 1)
    unpack "$headers" "$(dependencies "$headers" | grep -- -common)" "$source"
    mkdir -p "$target/binder"
    # The second name is only there so that tar stops soon after the first, and not at the very end.
    tar -x -f "$target/usr/src/$source.tar.xz" -C "$target/binder" --strip-components=3 \
        --occurrence "$source/drivers/android" "$source/drivers/ata/ahci.h"
    rm -r "$target/usr/src/$source.tar.xz"
    dependencies "$headers" | grep kbuild >"$target/kbuild"
}

fetch_kbuild() {
    unpack "$wanted"
}

if [ -z "$(find . -maxdepth 1 -name updated -mmin -60)" ]; then
    echo "  FETCH the lists of Debian's packages ($arch, about 10 MB)"
    private apt-get update
    touch updated
fi
if ! private apt-cache show libklibc-dev >/dev/null 2>&1; then
    ls lists/*Release >/dev/null # if there is none, the fault is the network's
    echo "This host's package sources have no $arch. docs/building.md says how to use your own toolchain." >&2
    exit 3
fi
"fetch_$what"
