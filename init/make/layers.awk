# awk -v features="tools initctl ..." -f layers.awk FILE...
# Fails on an include that points up, and on a file below the features that names one
# that is not in the short list at the end.
# The features are given in the order of their rows, and each may use those before it.

BEGIN {
    split("lib/sys lib/release lib/text core features/common", names)
    for (count = 1; count in names; count++)
        level[names[count]] = count
    level["builtins"] = level["boot"] = level["property"] = level["core"]
    for (i = 1; i <= split(features, names); i++)
        level["feature " names[i]] = count++
    for (i = 1; i <= split("common model plan check image sandbox compare tailor convert port phone timeline main", names); i++)
        level["initrc/" names[i]] = count++
}

function level_of(path, parts) {
    if (path ~ /^(list|keywords|features\/features|core\/hooks|initrc\/hooks)\.h$/) # the tables, which every layer may expand
        return 0
    sub(/\.[ch]$/, "", path)
    split(path, parts, "/")
    if (parts[1] in level)
        return level[parts[1]]
    if ((parts[1] "/" parts[2]) in level)
        return level[parts[1] "/" parts[2]]
    sub(/_.*/, "", parts[3])
    if (parts[1] == "features" && ("feature " parts[3]) in level)
        return level["feature " parts[3]]
    complain(path " is in no layer")
}

function complain(what) {
    print FILENAME ":" FNR ": " what
    failed = 1
}

FNR == 1 { own = level_of(substr(FILENAME, length("init/") + 1)) }

/^#include "/ {
    split($0, quoted, "\"")
    if (level_of(quoted[2]) > own)
        complain("the include of " quoted[2] " points up")
}

own <= level["core"] && FILENAME !~ /\/(build\.h|features\.h)$/ {
    gsub(/HAS_FEATURE\((feature|server|directories|tables|selinux|areas|treble|crypto|ueventd|lifecycle|reload|initctl|trace|hints|inittab)\)/, "")
    if (/HAS_FEATURE\(|FEATURE_[a-z]/)
        complain("the core names a feature")
}

END { exit failed }
