#!/bin/sh
# cache.sh DIRECTORY ARCH [modules]
# Fills the cache of initrc phone with what it lacks: Debian's kernel and BusyBox, and if asked the
# two modules that an old Android needs, which are compiled here. Nothing is installed or loaded.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
cd "$1"
arch=$2
exec 8>"$arch.lock"
flock 8

# A directory gets its name only once it is whole, so an interrupted download is done again.
fetch() {
    what=$1 target=$2
    echo "Downloading into $PWD:"
    rm -rf "$target.new"
    APT_STATE=$PWD/apt sh "$here/../../make/fetch.sh" "$what" "$arch" "$target.new"
    if [ "$what" = headers ]; then
        APT_STATE=$PWD/apt sh "$here/../../make/fetch.sh" kbuild "$(dpkg --print-architecture)" \
            "$target.new" "$(cat "$target.new/kbuild")"
    fi
    rm -rf "$target"
    mv "$target.new" "$target"
}

[ -n "$(find "kernel/$arch" -name 'virtio_mmio.ko' 2>/dev/null)" ] || fetch kernel "kernel/$arch"
[ -e "busybox/$arch/bin/busybox" ] || fetch busybox "busybox/$arch"
[ "${3:-}" = modules ] || exit 0

# A module fits only the kernel whose headers it was compiled with, and Debian may have a newer
# kernel by now than the cache has.
fits_kernel() {
    version=$(ls "kernel/$arch/lib/modules")
    [ -d "headers/$arch/usr/src/linux-headers-$version" ]
}
fits_kernel || fetch headers "headers/$arch"
fits_kernel || fetch kernel "kernel/$arch"
fits_kernel || { echo "Debian's headers are not those of its kernel $version" >&2; exit 1; }

stamp=$(echo "$version" | cat - "$here"/module/* | cksum)
[ "$stamp" != "$(cat "modules/$arch/stamp" 2>/dev/null)" ] || exit 0
echo "Compiling binder and ashmem for Linux $version"

# The kernel's Makefile takes no path with a blank in it, and the cache's may have one. The headers
# expect to be installed in /usr/src.
build=$(mktemp -d /tmp/retroinit-modules.XXXXXX)
trap 'rm -rf "$build"' EXIT
cp -a "headers/$arch/usr" "$build"
cp "headers/$arch"/binder/*.[ch] "$here"/module/* "$build"
headers=$build/usr/src/linux-headers-$version
echo include "$build"/usr/src/linux-headers-*-common/Makefile >"$headers/Makefile"
if ! MAKEFLAGS= make -s -j"$(nproc)" -C "$headers" M="$build" ARCH=arm \
    CROSS_COMPILE=arm-linux-gnueabihf- modules >"$build/log" 2>&1; then
    cat "$build/log" >&2
    exit 1
fi
rm -rf "modules/$arch"
mkdir -p "modules/$arch"
cp "$build"/*.ko "modules/$arch"
echo "$stamp" >"modules/$arch/stamp"
