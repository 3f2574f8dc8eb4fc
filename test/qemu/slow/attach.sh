until losetup /dev/block/loop0 /data.img; do usleep 10000; done
probe mapper slow 4096 delay "7:0 0 0 7:0 0 5000"
