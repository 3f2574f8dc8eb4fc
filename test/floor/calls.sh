#!/bin/sh
# calls.sh COMPILER FLAG...: prints the name and the number of every system call that init's
# sources can make with that compiler.
set -eu
"$@" -E -dU $(grep -rl __NR_ init/lib init/core init/boot init/builtins init/property init/features --include='*.c') |
    sed -n 's/^#define __NR_\([a-z_][a-z0-9_]*\) .*/"\1" __NR_\1/p' | sort -u |
    "$@" -E -P -include sys/syscall.h -xc - | grep '^"' | tr -d '"' |
    while read -r name number; do
        echo "$name $(($number))"
    done
