#!/bin/sh
# debug.sh [ARGUMENT OF GDB]...
# Boots the example in the sandbox, and attaches gdb to its PID 1 before that has run at all.
set -eu

console=out/debug/console
rm -f $console
mkfifo $console
# In a session of its own, so that Ctrl-C is gdb's alone.
setsid out/initrc boot --example --init out/debug/init --stopped ${TRACE:+--trace} <>$console &
initrc=$!
trap 'kill -KILL $initrc 2>/dev/null || true' EXIT

until pid=$(tr -d ' ' <"/proc/$initrc/task/$initrc/children") &&
    grep -qs '^State:.T' "/proc/$pid/status"; do
    kill -0 $initrc
    sleep 0.05
done
gdb -q -nx -ex 'set confirm off' -ex 'set sysroot /' -ex 'set exec-file-mismatch off' \
    -ex "attach $pid" -ex "shell kill -CONT $pid" \
    -x init/make/lists.gdb -x init/make/debug.gdb "$@" out/debug/init
