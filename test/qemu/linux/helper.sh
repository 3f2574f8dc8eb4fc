# The first takes long, so that any that ran beside it would overtake it.
[ -e /helped ] || sleep 1
echo "$1 $ACTION $DEVNAME" >>/helped
