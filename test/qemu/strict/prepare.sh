sh policy.sh "$VARIANT" >policy.cil
secilc -c 33 -o sepolicy -f /dev/null policy.cil
echo 1 >selinux_version
echo "ro.boot.release=$VARIANT" >default.prop
ln -s ../init bin/ueventd
chmod +x before.sh
mkdir -p data ../data/data/app ../data/user/0 ../data/system_ce/0 ../data/misc ../data/security/current
touch ../data/data/app/own ../data/user/0/own ../data/system_ce/0/locked ../data/misc/plain
cp bin/busybox ../data/daemon
cp sepolicy selinux_version property_contexts ../data/security/current
{ cat file_contexts; echo '/dev/block/loop77 u:object_r:gpu_device:s0'; } >../data/security/current/file_contexts
if [ "$VARIANT" = 7.1 ]; then
    python3 compile.py <file_contexts >file_contexts.bin
    rm file_contexts ../data/security/current/selinux_version
fi
[ "$VARIANT" != 6.0 ] || sed -i /setcon/d init.rc
cd ..
truncate -s 30M disk.img
printf 'label: gpt\nstart=2048,size=32768,name=userdata\nname=cache\n' | sfdisk -q --no-tell-kernel disk.img
mke2fs -q -t ext4 -O ^has_journal -d data -E offset=1048576 disk.img 16M
{
    printf 'ea_set %s security.selinux u:object_r:app_data_file:s0\n' data/app data/app/own user/0/own
    echo 'ea_set daemon security.selinux u:object_r:daemon_exec:s0'
} | debugfs -w -f - 'disk.img?offset=1048576' >/dev/null 2>&1
