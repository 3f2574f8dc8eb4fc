mkdir -p ../data/property
mke2fs -q -t ext4 -O ^has_journal -E lazy_itable_init=0 -d ../data data.img 2M >/dev/null
