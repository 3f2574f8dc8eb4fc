sh "$project/test/qemu/strict/policy.sh" lax >policy.cil
secilc -o sepolicy -f /dev/null policy.cil
cp "$project/test/qemu/strict/property_contexts" .
printf '/init u:object_r:init_exec:s0\n/dev/null u:object_r:null_device:s0\n/dev/__properties__ u:object_r:properties_device:s0\n/dev u:object_r:device:s0\n' >file_contexts
mkdir -p vendor/etc/init
mv vendor.rc vendor/etc/init
