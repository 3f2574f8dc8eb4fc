#!/bin/sh
# Lays out a root for each contestant under out/bench, to start 200 of the same tiny service.
set -eu
rivals=$PWD/out/rivals

root() {
    root=out/bench/$1
    rm -rf "$root"
    mkdir -p "$root/bin" "$root/etc"
    cp out/test/floor "$root/service"
    mkfifo -m 666 "$root/trace"
}

# supervisor NAME PROGRAM...: the first runs as PID 1, over a directory for each service.
supervisor() {
    root "$1"
    shift
    cp /bin/busybox "$root/bin/sh"
    printf '#!/bin/sh\nPATH=/bin exec /bin/%s /services\n' "$1" >"$root/init"
    chmod +x "$root/init"
    mkdir "$root/usr"
    ln -s ../bin "$root/usr/bin"
    for program; do
        cp "$(find "$rivals" -type f -name "$program" -perm -100 | head -n 1)" "$root/bin"
        for library in $(LD_LIBRARY_PATH=$(dirname "$(find "$rivals" -name 'libskarnet.so*' | head -n 1)") \
            ldd "$root/bin/$program" | grep -o '/[^ ]*'); do
            install -D "$library" "$root/${library#"$rivals"}"
        done
    done
    for i in $(seq 200); do
        mkdir -p "$root/services/s$i"
        ln -s /service "$root/services/s$i/run"
    done
}

root floor
cp out/test/floor "$root/init"

root floor-options
cp out/test/floor "$root/init"
mkdir "$root/sockets"

root retroinit
cp out/init "$root/init"
{
    printf 'on boot\n    class_start default\n'
    seq 200 | sed 's|.*|service s& /service &|'
} >"$root/init.rc"

root retroinit-options
cp out/init "$root/init"
sed 's/^service \(s[0-9]*\) .*/&\n    user system\n    socket \1 stream 0660 system system/' out/bench/retroinit/init.rc >"$root/init.rc"

root busybox
cp /bin/busybox "$root/init"
seq 200 | sed 's|.*|::respawn:/service &|' >"$root/etc/inittab"

supervisor runit runsvdir runsv
supervisor s6 s6-svscan s6-supervise
