# Says what it finds, then counts on for ever. A value is its number, many times over.
stored() {
    cat /data/property/persist.k$1 2>/dev/null ||
        strings /data/property/persistent_properties 2>/dev/null | grep -A1 persist.k$1 | grep -oE '([0-9]+,){7}[0-9]+$'
}
count=0
for key in 0 1 2 3; do
    echo "found $key <$(stored $key)> <$(getprop persist.k$key)>"
    value=$(getprop persist.k$key 0)
    [ "${value%%,*}" -le $count ] || count=${value%%,*}
done
while count=$((count + 1)); do
    setprop persist.k$((count % 4)) $count,$count,$count,$count,$count,$count,$count,$count &&
        echo "acknowledged $count."
done
