# The trace is found in each kernel's form of log. What a service prints cannot forge it.
$ . $project/test/transcripts/timeline/texts.sh
$ printf '%b\r\n' '[    0.000000] Linux version 3.4' \
>     '<5>[    1.000000] init: trace 1000 stage boot' \
>     '<5>[    1.000000] (0)[1:init]init: trace 1000 action /a b.rc:1 on boot' \
>     '[    1.1] [0:  init:    1] init: trace 1100 command /a b.rc:2 write /x <script>&"é\0377\0001: 100 ms' \
>     '[    1.2] init: a prints: init: trace 1200 stage forged' \
>     '[    1.3] init: trace 13x0 wait damaged' \
>     '5,9,1500000,-;init: trace 1500 wait /a b.rc:3 exec /a: 1 ms: 400 ms' >log
$ printf '[    1.5] init: trace 1500 service a running, by /a b.rc:4 start a' >>log
$ initrc timeline log | texts
~ ^text The boot took 500 ms, from 1000 ms
~ ^text 400 ms\ntext exec /a: 1 ms  /a b.rc:3\ntext 100 ms\ntext write /x <script>&"é.xff.x01  /a b.rc:2$
~ ^text on boot  /a b.rc:1\nrect \ntext 500 ms$
~ ^text a\nrect \ntext runs on$
! forged|damaged|^script
