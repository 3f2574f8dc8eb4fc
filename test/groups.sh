#!/bin/sh
# groups.sh [WORD...]: runs every group of tests. Fails if a test fails, or if no group has a match.
NOTHING_MATCHES=3
matched=no
failed=0

note() {
    [ "$1" = $NOTHING_MATCHES ] && return
    matched=yes
    [ "$1" = 0 ] || failed=1
}

run() {
    "$@"
    note $?
}

# The cases mostly wait, so the builds for the features' tests are made meanwhile.
out/test/system features "$@" &
features=$!
run out/test/unit "$@"
run out/test/system quick "$@"
run out/test/system cases "$@"
wait $features
note $?
run out/test/system load "$@"
run out/test/system kernel "$@"
[ $matched = yes ] && exit $failed
