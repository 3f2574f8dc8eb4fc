#!/bin/sh
# Prints the table of docs/building.md: the bytes that each feature adds to the core, `android` and
# the feature that it needs. Without `android`, the code that only a release can reach would not count.
# `make costs` runs this, for the ARCH that it is given.
set -eu

# size_with FEATURES [DROPPED]
size_with() {
    $MAKE -s PROFILE=core WITH="$1" WITHOUT="${2:-}" OUT=out/costs out/costs/init >/dev/null
    wc -c <out/costs/init
}

core=$(size_with core)
android=$(size_with android)
sizes="core $android android"
echo '| Feature | What it is | Needs | Bytes |'
echo '|---|---|---|---|'
echo "| \`core\` | the parser, the queue, services and properties | | $core |"
sed -n 's/^FEATURE(\([a-z]*\), *\([a-z]*\), *"\(.*\)")/\1 \2 \3/p' init/features/features.h |
    while read -r name needs about; do
        # What it needs may need more, and all of that is in both sizes.
        parents=$(echo "$sizes" | awk -v name="$needs" '$1 == name { $1 = $2 = ""; print }')
        size=$(size_with "$parents $name")
        sizes=$(printf '%s\n%s' "$sizes" "$name $size $parents $name")
        before=$(echo "$sizes" | awk -v name="$needs" '$1 == name { print $2 }')
        # What the core's profile has already is measured by leaving it out.
        case " $CORE_FEATURES " in *" $name "*) before=$(size_with android "$name") ;; esac
        [ "$name" != android ] || before=$core
        echo "| \`$name\` | $about | $([ "$needs" = core ] || echo "\`$needs\` ")| $((size - before)) |"
    done
