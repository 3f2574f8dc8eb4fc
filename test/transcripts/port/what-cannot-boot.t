# An image that cannot boot is written only with --force, and never over the input.
needs out/armel/android-4.0/init
$ . $project/test/transcripts/port/phone.sh
$ sed -i 's/on init/on never/' tree/init.acme.rc; archive >ramdisk; boot_image -o boot.img
$ initrc port boot.img -o new.img
~ will not boot: /system is never mounted: nothing fires 'never'\n.*nothing is written
[1]
$ test ! -e new.img
$ initrc port boot.img -o new.img --force
$ cp boot.img before; ln -s boot.img link; initrc port boot.img -o link --force
~ never overwritten
[any]
$ cmp boot.img before
