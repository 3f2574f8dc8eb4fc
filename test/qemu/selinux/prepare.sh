secilc -c 33 -o sepolicy -f /dev/null policy.cil
cp bin/busybox bin/helper
case ${VARIANT:-} in
classic) sed -i '/init_exec/d' file_contexts ;;
staged) printf 'on late-init\n    trigger boot\n' >>init.rc ;;
broken) head -c 100 sepolicy >cut && mv cut sepolicy ;;
esac
mkdir etc; echo "app:x:10001:10001::/:/bin/sh" >etc/passwd
