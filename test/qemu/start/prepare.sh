mkdir etc
cat >etc/inittab <<END
::sysinit:/bin/mount -t proc proc /proc
::sysinit:/bin/mount -t sysfs sysfs /sys
::sysinit:/bin/mount -t tmpfs tmpfs /dev
::sysinit:/bin/mdev -s
::once:/bin/probe arrive
END
printf 'import /init.rc\nservice ueventd /sbin/ueventd\non early-init\n    start ueventd\n' >apart.rc
cat >ueventd.leds.rc <<END
/dev/null                         0666 root root
/sys/class/leds/*                 brightness 0664 root root
/sys/devices/virtual/input/input* enable     0660 root root
/sys/devices/system/cpu/cpu*      online     0664 root root
END
