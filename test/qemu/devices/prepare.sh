mkdir -p etc/firmware more
printf first >etc/firmware/first.bin
seq 20000 >more/second.bin
# 65 pixels of red, which reach into the second line, then one of blue.
printf '\101\000\000\370\001\000\037\000' >initlogo.rle
