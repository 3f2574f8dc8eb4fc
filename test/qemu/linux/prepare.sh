mkdir -p etc sbin
printf 'root:x:0:\ntty:x:5:\n' >etc/group
printf '#!/bin/sh\necho "$@" >>/checked\n' | tee sbin/fsck.vfat >sbin/e2fsck
chmod +x sbin/*
cat >etc/fstab <<END
UUID=11111111-2222-3333-4444-555555555555     /by-uuid  auto  noatime  0 2
LABEL=MY\\040CARD                             /by-label auto  ro       0 2
PARTUUID=ABCDEF01-2345-6789-ABCD-EF0123456789 /by-part  ext4  defaults 0 0
LABEL=twin                                    /twin     ext4  nofail   0 0
proc                                          /proc     proc  noexec   0 0
END

modules=lib/modules/$(ls "$project/out/kernel/amd64/lib/modules")
mkdir -p "$modules"
for name in virtio virtio_ring virtio_pci virtio_pci_modern_dev virtio_pci_legacy_dev virtio_blk virtio_balloon loop crc7 crc8; do
    find "$project/out/kernel/amd64/lib" -name "$name.k?" -exec cp {} "$modules" \;
done
busybox depmod -b . "${modules##*/}"
echo 'softdep virtio-blk pre: loop nosuch post: crc7' >"$modules/modules.softdep"
echo 'blocklist crc7' >"$modules/modules.blocklist"

cd ..
truncate -s 20M disk.img
printf 'label: gpt\nstart=2048,size=8192\nsize=8192\nsize=8192,uuid=abcdef01-2345-6789-abcd-ef0123456789\nsize=8192\n' |
    sfdisk -q --no-tell-kernel disk.img
mke2fs -q -t ext4 -U 11111111-2222-3333-4444-555555555555 -E offset=1048576 disk.img 4M
mkfs.vfat -n 'MY CARD' --offset 10240 disk.img 4096 >/dev/null 2>&1
mke2fs -qF -t ext4 -L twin -E offset=9437184 disk.img 4M
mke2fs -qF -t ext4 -L twin -E offset=13631488 disk.img 4M
