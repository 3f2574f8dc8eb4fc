# Waits in vain are cut short, and a disk may be on the PCI bus.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ printf ' wait /dev/.%s 60\n' a b c >>tree/acme.mount.rc; pack
$ initrc compare boot.img
~ ^Mounts: 2 alike, 0 not\nServices: 3 alike
$ echo ' mount ext4 /dev/block/pci/pci0000:00/0000:00:01.0/by-name/cache /sbin wait' >>tree/acme.mount.rc; pack
$ initrc compare boot.img
~ ^Mounts: 3 alike, 0 not
