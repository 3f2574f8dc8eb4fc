# --android reaches init, and a signal to initrc powers the machine off.
$ put tree/init.rc 'on boot' ' powerctl shutdown'
$ initrc boot tree --android 4.4
~ release 4.4(.*\n)*.*powered off
$ put tree/init.rc 'on boot'
$ timeout --foreground 2 initrc boot tree --android 4.4
~ powered off
[124]
