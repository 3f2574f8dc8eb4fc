# Samsung's trailer and the size after LG's lz4 move with the end of the image.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ printf SEANDROIDENFORCESignerVer02 >>boot.img; truncate -s 1M boot.img
$ initrc port boot.img -o new.img --no-run
$ grep -ac ENFORCESignerVer02 new.img
= 1
$ size() { python3 -c 'import os, sys; os.write(1, os.path.getsize(sys.argv[1]).to_bytes(4, "little"))' $1; }
$ zcat ramdisk >plain; lz4 -ql plain lg.img; size plain >>lg.img
$ initrc port lg.img -o new.img --no-run
$ head -c -4 new.img | lz4 -d >plain; size plain >wanted; tail -c 4 new.img | cmp - wanted
