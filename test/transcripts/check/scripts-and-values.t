# A value that is not UTF-8, and a script without its first line.
$ mkdir tree; printf 'on boot\n setprop a K\366ln\n setprop b K\303\266ln\n exec /go\n' >tree/init.rc
$ echo 'echo hello' >tree/go; chmod 755 tree/go
$ initrc check --root tree | grep -a warning:
~ ^tree/init.rc:2: .*not UTF-8.*\ntree/init.rc:4: .*without a #! line
