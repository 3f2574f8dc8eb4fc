# The board that the transcripts here plan.
put root/init.rc 'on late-init' ' trigger boot' \
    'on boot' ' exec_start job' ' wait_for_prop t.ready 1' ' class_start core' \
    'on property:t.usb=adb' ' start adbd' \
    'on property:t.spin=1' ' setprop t.spin 1' \
    'service vold /bin/vold' ' class core' \
    'service adbd /bin/adbd' ' class core' ' disabled' \
    'service job /bin/job' ' oneshot' \
    'service lonely /bin/lonely' ' class <main>'
