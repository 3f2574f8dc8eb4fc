sh "$project/test/qemu/strict/policy.sh" lax >policy.cil
secilc -c 33 -o sepolicy -f /dev/null policy.cil
{
    echo '/init u:object_r:init_exec:s0'
    echo '/mnt(/.*)? u:object_r:data_file:s0'
    seq 249 | sed 's|.*|/mnt/d&(/.*)? u:object_r:updated_file:s0\n/dev/tty&[a-z]* -c u:object_r:device:s0|'
} >file_contexts
for file in /sbin/setfiles $(ldd /sbin/setfiles | grep -o '/[^ ]*'); do install -D "$file" "./$file"; done
