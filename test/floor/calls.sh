#!/bin/sh
# calls.sh COMPILER FLAG...: prints the name and the number of every system call that init's
# sources can make with that compiler.
set -eu
sources=$(grep -rl __NR_ init/lib init/core init/boot init/builtins init/property init/features --include='*.c')
# The kernel's header for arm64 uses many of these names itself, so the sources must have the word too.
"$@" -E -dU $sources | sed -n 's/^#define __NR_\([a-z_][a-z0-9_]*\) .*/\1/p' | sort -u |
    grep -Fx "$(cat $sources | grep -ow '[A-Za-z0-9_]*' | sed 's/^__NR_//; p; s/$/32/' | sort -u)" |
    sed 's/.*/"&" __NR_&/' |
    "$@" -E -P -include sys/syscall.h -xc - | grep '^"' | tr -d '"' |
    while read -r name number; do
        echo "$name $(($number))"
    done
