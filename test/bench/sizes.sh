#!/bin/sh
# sizes.sh MAP: where a binary's bytes go, by directory, from the linker's map.
sed -n '/^Linker script and memory map/,$p' "$1" | tr '\n' '\r' | sed 's/\r  *0x/ 0x/g' | tr '\r' '\n' |
    grep -E '^ \.(text|rodata|data)' | while read -r section _ size file _; do
    case $file in
    *obj/init/*/*) part=$(basename "$(dirname "$file")") ;;
    *obj/init/*) part=init.c,main.c ;;
    *) part=klibc ;;
    esac
    case $section in
    .text*) echo "$part $((size)) 0" ;;
    *) echo "$part 0 $((size))" ;;
    esac
done | awk '{ code[$1] += $2; data[$1] += $3 }
    END { for (part in code) printf "  %-14s %6d code %6d text and tables\n", part, code[part], data[part] }' | sort -k2nr
