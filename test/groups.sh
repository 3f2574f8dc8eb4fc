#!/bin/sh
# groups.sh [WORD...]: runs the groups of tests. Fails if a test fails, or if no group has a match.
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

# The cases mostly wait, so two other groups run meanwhile.
out/test/system cases "$@" &
cases=$!
run out/test/unit "$@"
run out/test/system quick "$@"
wait $cases
note $?
# These compile an init for each feature, so they have a make target of their own.
[ $# = 0 ] || run out/test/system features "$@"
run out/test/system load "$@"
run out/test/system kernel "$@"
[ $matched = yes ] && exit $failed
