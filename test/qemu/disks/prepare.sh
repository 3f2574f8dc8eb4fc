! grep -q 'CONFIG_MEMCG_V1 is not set' "$project"/out/kernel/amd64/boot/config* || touch no-memcg-v1
mkdir -p system/bin etc ../data/ahead
printf '#!/bin/sh\necho "$@" >/checked\n' >system/bin/e2fsck
chmod +x system/bin/e2fsck
cat >etc/cgroups.json <<END
{ "Cgroups": [ { "Controller": "memory", "Path": "/dev/memcg", "Mode": "0750", "UID": "root", "GID": "system" },
               { "Controller": "cpu", "Path": "/dev/cpuctl" } ] }
END
cat >etc/task_profiles.json <<END
{ "Attributes": [ { "Name": "Clone", "Controller": "cpu", "File": "cgroup.clone_children" } ],
  "Profiles": [ { "Name": "Background", "Actions": [ { "Name": "SetAttribute", "Params": { "Name": "Clone", "Value": "1" } } ] } ] }
END

cd ..
for file in ahead/file fully untouched; do seq 5000 >data/$file; done
truncate -s 4M data/image data/verified
mke2fs -q -t ext4 -b 4096 data/verified 512 2>/dev/null
mke2fs -q -t ext4 data/image
truncate -s 32M disk.img
printf 'label: gpt\nstart=2048,size=49152,name="user data"\nsize=2048,name=secret\nsize=2048,name=wiped\n' |
    sfdisk -q --no-tell-kernel disk.img
mke2fs -q -t ext4 -d data -E offset=1048576 disk.img 24M
seq 5000 | dd of=disk.img bs=512 seek=51200 conv=notrunc status=none
