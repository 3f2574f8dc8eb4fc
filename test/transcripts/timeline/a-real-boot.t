# A traced boot is drawn, with its slowest step first.
$ . $project/test/transcripts/timeline/texts.sh
$ put tree/init.rc 'on boot' '    wait /never 0.3' '    start a' '    exec /sbin/initctl poweroff' 'service a /sbin/watchprops'
$ initrc boot tree --trace | initrc timeline - | texts
~ ^text The slowest steps\ntext [0-9]{3,} ms\ntext wait /never 0.3  /init.rc:2$
~ ^title boot\n(.*\n)*title on boot  /init.rc:1\n(.*\n)*title a was killed by signal 15$
