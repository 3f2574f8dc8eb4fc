# If no screen comes, phone says what keeps dying, and that the ROM's own init fails alike.
needs out/armel/framework
needs out/modules/armhf/stamp
$ . $project/test/transcripts/phone/rom.sh; make_rom rom; rm rom/system/lib/hw/gralloc.default.so
$ initrc phone rom --init $project/out/armel/init
~ ^Under retroinit no home screen came: zygote was started more than once; no launcher was displayed.$
~ ^ +Keeps dying: +/system/bin/app_process .[3-9] times.\n +Last error: +Zygote: cannot load gralloc at all$
~ own init fails in the same way
[1]
