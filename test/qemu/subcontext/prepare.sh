sh "$project/test/qemu/strict/policy.sh" lax >policy.cil
secilc -c 33 -o sepolicy -f /dev/null policy.cil
cp "$project/test/qemu/strict/property_contexts" .
printf '/init u:object_r:init_exec:s0\n/dev/null u:object_r:null_device:s0\n/dev/__properties__ u:object_r:properties_device:s0\n/dev u:object_r:device:s0\n' >file_contexts
mkdir -p vendor/etc/init
mv vendor.rc vendor/etc/init
# One file for each way of hiding where it is, and one that only seems to be the vendor's.
for name in dotted linked outward own; do
    printf 'on property:t.go=*\n    write /by-%s x\n' $name >vendor/$name.rc
done
mv vendor/outward.rc vendor/own.rc .
ln -s vendor/linked.rc link.rc
ln -s /outward.rc vendor/etc/init
printf 'import ./vendor/dotted.rc\nimport /link.rc\nimport /vendor/../own.rc\n' >>init.rc
