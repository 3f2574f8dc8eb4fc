# The plan gives each step's place and cause, and --why one service's chain or what holds it back.
$ . $project/test/transcripts/plan/board.sh
$ initrc plan --root root --then t.usb=adb
~ ^Assuming that mounts succeed, waits end
~ ^/init.rc:3 +on boot +.fired by 'trigger boot' at /init.rc:2
~ assuming that something sets t.ready to 1
~ ^/init.rc:6 +class_start core\n +-> starts service vold
~ ^== then t.usb=adb\n\n.*\n/init.rc:8 +start adbd\n +-> starts service adbd
$ initrc plan --root root --then t.spin=1
~ looks like a loop
[any]
$ initrc plan --root root --then sys.powerctl=reboot
~ shutting down to reboot
$ initrc plan --root root --why vold
~ trigger boot\n.*on boot\n.*class_start core\n.*starts service vold
$ initrc plan --root root --why adbd
~ passes over.*disabled\n.*does not run: t.usb is unset
$ initrc plan --root root --why lonely
~ No command names it or its class
$ initrc plan --root root --why vodl
~ did you mean 'vold'
[1]
