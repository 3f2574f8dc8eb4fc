#!/bin/sh
# Android's kernels have their drivers built in.
for module in virtio_ring.ko virtio.ko virtio_pci_modern_dev.ko virtio_pci_legacy_dev.ko virtio_pci.ko \
    crc32c_generic.ko crc16.ko mbcache.ko jbd2.ko ext4.ko virtio_blk.ko loop.ko evdev.ko; do
    insmod /modules/$module
done
exec /init
