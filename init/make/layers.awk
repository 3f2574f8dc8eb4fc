# awk -v order="sys text ..." -f layers.awk FILE...
# Fails on an include that points up, and on a file of the core that names a feature. The folders
# are given from the bottom up; after them come the files at the top of init/, and then initrc.

BEGIN {
    count = split(order, names)
    for (i = 1; i <= count; i++)
        level[names[i]] = i
    level["initrc"] = count + 2
}

function level_of(path) {
    if (path ~ /^(list|keywords|features)\.h$/) # the tables, which every layer may expand
        return 0
    return sub(/\/.*/, "", path) ? level[path] : count + 1
}

function complain(what) {
    print FILENAME ":" FNR ": " what
    failed = 1
}

FNR == 1 { own = level_of(substr(FILENAME, length("init/") + 1)) }

/^#include "/ {
    split($0, parts, "\"")
    if (level_of(parts[2]) > own)
        complain("the include of " parts[2] " points up")
}

/HAS_FEATURE\(|FEATURE_[a-z]/ && own <= level["builtins"] && FILENAME !~ /(build|moment|keyword)\.h$/ {
    complain("the core names a feature")
}

END { exit failed }
