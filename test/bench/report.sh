# report TITLE FILE [PEER]: the median of a file of 31 times in microseconds, and its ratio to the
# peer's of the same rounds, with the range that test/bench/bench.c gives too.
report() {
    printf '%-44s %8.1f ms %21s' "$1" "$(sort -n "$2" | awk 'NR == 16 { print $1 / 1000 }')" ''
    [ $# = 2 ] || paste "$2" "$3" | awk '{ print $1 / $2 }' | sort -g | awk '{ r[NR] = $1 } END {
        printf "%5.2f (%.2f to %.2f)%s", r[16], r[10], r[22], (r[10] <= 1 && r[22] >= 1 ? ", within the noise" : "") }'
    echo
}
