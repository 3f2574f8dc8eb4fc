#!/bin/sh
# busybox-root.sh DIRECTORY: a root for BusyBox's init. Once it is up it prints what it has, each
# line behind an @, and powers off.
set -eu
kernel=$PWD/out/kernel/amd64/lib
mkdir -p "$1"
cd "$1"
mkdir -p bin sbin usr/bin usr/sbin etc/init.d dev proc sys tmp run root var/www modules
ln -s ../tmp var/log
cp /bin/busybox bin
for applet in $(bin/busybox --list-full | grep -vx -e bin/busybox -e linuxrc); do
    ln -s /bin/busybox "$applet"
done
for module in crc32c_generic crc16 mbcache jbd2 ext4 loop watchdog softdog \
    virtio_ring virtio virtio_pci_modern_dev virtio_pci_legacy_dev virtio_pci virtio_blk; do
    file=$(find "$kernel" -name $module.ko)
    [ -n "$file" ] || continue # this kernel has it built in
    cp "$file" modules
    echo $module >>etc/modules
done
printf 'root:x:0:0::/root:/bin/sh\nwww-data:x:33:33::/var/www:/bin/false\n' >etc/passwd
printf 'root:x:0:\ntty:x:5:\ndisk:x:6:\nwww-data:x:33:\n' >etc/group
echo hello >var/www/index.html

cat >etc/inittab <<'END'
::sysinit:/bin/mount -t proc proc /proc
::sysinit:mkdir -p /dev/pts /dev/shm
::sysinit:/bin/mount -a
::sysinit:/etc/init.d/rcS
::wait:/bin/sh -c 'x=v; echo "${x:-no} $$x ${y:-"a  b"}" \\ | tr -d 0-9 >/tmp/waited'
::once:/bin/sh -c 'x=1; echo "${x:-no}" ${y:-"a  b"} >/tmp/once'; touch /tmp/never
ttyS0::wait:/bin/sh -c 'stty raw -echo'
ttyS0::wait:/bin/sh -c '(stty -a; cut -d " " -f 7 /proc/self/stat) >/tmp/terminal'
::respawn:/bin/sleep 1000  # a comment
null::respawn:/sbin/syslogd -n -O /dev/null
::once:/etc/init.d/look
::shutdown:/bin/echo @ stopped
::shutdown:/bin/umount -a -r
END
cat >etc/fstab <<'END'
/dev/root /        ext2   rw,noauto          0 1
proc      /proc    proc   defaults           0 0
sysfs     /sys     sysfs  defaults           0 0
devpts    /dev/pts devpts gid=5,mode=620     0 0
tmpfs     /tmp     tmpfs  mode=1777,size=8m  0 0
tmpfs     /run     tmpfs  mode=0755,nosuid,size=1m
END
cat >etc/mdev.conf <<'END'
(null|zero)     root:root 666
console         0:5       600
tty             root:tty  666
ttyS?[0-9]+     root:tty  620
vd[a-z][0-9]*   root:disk 640 @umask 022; echo "$MDEV" >/tmp/disk
loop[0-9]+      root:disk 600
END
cat >etc/init.d/rcS <<'END'
#!/bin/sh
for module in $(cat /etc/modules); do insmod /modules/$module.ko; done
mdev -s
echo nameserver 127.0.0.1 >/tmp/resolv.conf
END
cat >etc/init.d/look <<'END'
#!/bin/sh
for _ in $(seq 300); do
    [ -s /tmp/disk ] && [ -s /tmp/once ] && pidof syslogd >/dev/null && break
    sleep 0.1
done
[ ! -x /etc/init.d/more ] || /etc/init.d/more
{
    sed 's/,size=[0-9]*k,nr_inodes=[0-9]*//' /proc/mounts | sort
    find /dev -type b -o -type c | sort | xargs stat -c '%n %a %u:%g %t:%T'
    env | sort
    stat -c '%n %a %u:%g' /tmp/*
    cat /tmp/waited /tmp/once /tmp/disk
    ps -o args | grep -E '^/(bin/sleep|sbin/syslogd)' | sort
    cat /tmp/terminal
} 2>&1 | sed 's/^/@ /'
poweroff
END
printf '#!/bin/sh\n' >etc/init.d/rcK
chmod 755 etc/init.d/*
chmod -R go-w,a+rX .
