#!/bin/sh
# What Android's own first stage leaves behind, before it starts the init of the system partition.
mount -t tmpfs -o mode=0755 tmpfs /dev
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t selinuxfs selinuxfs /sys/fs/selinux
mount -t tmpfs tmpfs /mnt
mkdir /dev/socket /dev/pts /dev/selinux
mknod -m 600 /dev/kmsg c 1 11
mknod -m 666 /dev/null c 1 3
cp /init /system/bin/init
exec /system/bin/init selinux_setup
