# Read before each transcript. $project is the checkout.
PATH=$project/out:$PATH:/usr/sbin:/sbin
unset MAKEFLAGS MAKELEVEL
mkdir .tmp
export TMPDIR="$PWD/.tmp"

# put FILE LINE...: writes the lines, and makes the directories above. A script is made executable.
put() {
    mkdir -p "$(dirname "$1")"
    file=$1
    shift
    printf '%s\n' "$@" >"$file"
    case $1 in '#!'*) chmod 755 "$file" ;; esac
}

# busybox_root DIR: a root with the host's BusyBox and an init.rc.
busybox_root() {
    mkdir -p "$1/bin" "$1/sbin" "$1/etc"
    cp /bin/busybox "$1/bin"
    ln -s busybox "$1/bin/sh"
    put "$1/init.rc" 'on boot' '    start shell' 'service shell /bin/sh'
}

# elf FILE MACHINE [BYTE_ORDER]: a program of which there is only the header. The numbers are octal.
elf() {
    mkdir -p "$(dirname "$1")"
    case ${3:-1} in
    1) machine="\\$2\\0" ;;
    *) machine="\\0\\$2" ;;
    esac
    { printf "\\177ELF\\1\\${3:-1}\\1\\0\\0\\0\\0\\0\\0\\0\\0\\0\\2\\0$machine"; head -c 100 /dev/zero; } >"$1"
    chmod 755 "$1"
}

# fake_make SCRIPT: initrc finds this in place of make, until fake/make is removed. $out is where
# it must put init.
fake_make() {
    put fake/make '#!/bin/sh' 'out=$TMPDIR' "$1"
    PATH=$PWD/fake:$PATH
}

without_a_compiler() {
    fake_make 'echo no compiler >&2; exit 1'
}

list() {
    cpio --quiet -tvn <"$1"
}

extract() {
    cpio --quiet -i --to-stdout "$2" <"$1"
}

# initrc phone finds its kernel where `make test` has put it.
export XDG_CACHE_HOME=$project/out/cache
