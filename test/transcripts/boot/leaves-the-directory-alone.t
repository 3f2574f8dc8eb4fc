# initrc boot runs a copy, and root in it is not the host's root.
$ put tree/init.rc 'on boot' ' mkdir /made' ' chmod 0600 /init.rc' ' rm /init.rc' \
>     ' copy /proc/self/uid_map /dev/console' ' powerctl ${ro.boot.then}'
$ ls -lanR --full-time tree >.tmp/before
$ initrc boot tree --cmdline androidboot.then=reboot
~ ^ +0 +[1-9][0-9]* (.*\n)*.*the machine rebooted
$ ls -lanR --full-time tree | grep -v ' \.\.$' >.tmp/after; grep -v ' \.\.$' .tmp/before | diff - .tmp/after
