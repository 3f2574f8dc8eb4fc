#!/bin/sh
# fetch.sh klibc|kernel|busybox|rivals ARCH DIRECTORY
# Downloads Debian's packages for any architecture and unpacks them. Nothing is installed: apt gets
# a state of its own, so this needs no privilege and leaves the machine's set-up alone.
# The status is 3 if the host's package sources do not have that architecture.
set -eu

what=$1 arch=$2 target=$3
mkdir -p "$target" "out/apt/$arch/lists/partial" "out/apt/$arch/cache/archives/partial"
target=$(cd "$target" && pwd)
cd "out/apt/$arch"
exec 9>lock
flock 9
: >status

private() {
    tool=$1
    shift
    "$tool" -qq -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD/cache" \
        -o "Dir::State::status=$PWD/status" -o "APT::Architecture=$arch" \
        -o "APT::Architectures=$arch" -o "APT::Sandbox::User=$(id -un)" "$@"
}

download() {
    echo "  FETCH $* ($arch)"
    rm -f ./*.deb
    private apt-get download "$@"
}

unpack() {
    download "$@"
    for package in ./*.deb; do
        dpkg -x "$package" "$target"
    done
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
    flavour=$(echo "$arch" | sed 's/armhf/armmp/')
    download "$(private apt-cache depends "linux-image-$flavour" | sed -n 's/.*Depends: //p' | head -n 1)"
    # Only the tests and make phone use modules.
    modules='*/kernel/fs/* */kernel/lib/* */kernel/crypto/* */kernel/mm/* */drivers/mtd/*
        */drivers/block/* */drivers/md/* */drivers/input/*'
    case $arch in
    amd64) modules="$modules */drivers/virtio/* */drivers/watchdog/* */drivers/video/* */drivers/char/*" ;;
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

[ -n "$(find lists -name '*Packages*' -mmin -60)" ] || private apt-get update
if ! private apt-cache show libklibc-dev >/dev/null 2>&1; then
    ls lists/*Release >/dev/null # if there is none, the fault is the network's
    echo "This host's package sources have no $arch. docs/building.md says how to use your own toolchain." >&2
    exit 3
fi
"fetch_$what"
