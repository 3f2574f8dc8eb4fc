# A ROM's zip file boots to its screen under both inits, with the kernel modules and a wrapper at /init.
needs out/armel/framework
needs out/modules/armhf/stamp
$ . $project/test/transcripts/phone/rom.sh; make_rom rom; zip_up rom
$ initrc phone rom.zip --screenshot pictures --init $project/out/armel/init
~ ^Android 2.3 on armhf
~ /system has the 1 links and 2 settings of modes that updater-script gives it
~ not followed: the link /system/../../outside, what stands between if and endif, run_program$
~ /system/bin/sh was missing, and is a link to /system/bin/ash$
~ are not tested; .* mtd@system on /system, mtd@userdata on /data$
~ set aside: gralloc.acme.so$
~ ^Processes: 3 alike, 0 not\nPrograms that init started: 2 alike, 0 not$
~ ^Under its own init the home screen is up: acme/.Home\nUnder retroinit the home screen is up: acme/.Home$
$ pixel pictures/retroinit.png 0; pixel pictures/retroinit.png 479; pixel pictures/own-init.png 240
~ ^320 480 2[45]. 0 0\n320 480 0 0 2[45].\n320 480 0 0 2[45].$
$ ls -A . .tmp
! was-run|outside|initrc\.
