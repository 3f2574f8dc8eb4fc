# Says what it finds, then counts on for ever. A value is its number, many times over.
count=0
for key in 0 1 2 3; do
    echo "found $key <$(cat /data/property/persist.k$key 2>/dev/null)> <$(getprop persist.k$key)>"
    value=$(getprop persist.k$key 0)
    [ "${value%%,*}" -le $count ] || count=${value%%,*}
done
while count=$((count + 1)); do
    setprop persist.k$((count % 4)) $count,$count,$count,$count,$count,$count,$count,$count &&
        echo "acknowledged $count."
done
