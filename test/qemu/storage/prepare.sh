mkdir images ../empty ../system
cd images
mke2fs -q -t ext4 -b 4096 -O encrypt,^has_journal -L userdata clear 1M >/dev/null
truncate -s 1M blank
seq 200000 | head -c 1M >cipher
seq 3000 >../../system/file
python3 ../verity.py
if [ "${VARIANT:-}" = faults ]; then
    cd ..
    cp "$project/out/test/faulty-init" .
    sh "$project/test/qemu/strict/policy.sh" lax >policy.cil
    secilc -c 33 -o sepolicy -f /dev/null policy.cil
fi
