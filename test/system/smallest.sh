#!/bin/sh
# smallest.sh WORK FEATURES CMDLINE: builds WORK/init, with those features and with what WORK/root
# cannot do without. It is not optimised, which would take three times as long.
set -eu
work=$1 features=$2 cmdline=$3

tailor() {
    out/initrc tailor --root "$work/root" --cmdline "$cmdline" --with "$features" --without "$1" -o "$work/choices.h"
}

chosen() {
    grep -o 'FEATURE_[a-z]*' "$work/choices.h" | sed 's/FEATURE_//' | xargs
}

tailor "" >/dev/null
dropped=
for feature in $(chosen); do
    if tailor "$dropped $feature" >/dev/null 2>&1; then
        dropped="$dropped $feature"
    fi
done
grep BUILD_PARTS "$work/choices.h"

build() {
    nice -n 19 make -s -j1 CHOICES="$work/choices.h" OUT="$work" DEBUG=1 CFLAGS='-g0 -w -pipe' "$@" "$work/init"
}

# Most features link without the code of those that are left out, which saves compiling that.
build COMPILED_FEATURES="$(chosen)" 2>/dev/null || build
