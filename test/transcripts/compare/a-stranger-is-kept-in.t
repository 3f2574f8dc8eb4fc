# This old init tries to write where the user could, and then runs for ever.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ cat >stranger.c <<END
> struct { const char *name; int id; } ids[] = {{"root", 0}, {"system", 1000}};
> void _start(void)
> {
>     register long path asm("r0") = (long)"$PWD/escaped", mode asm("r1") = 0666, creat asm("r7") = 8;
>     asm volatile("svc 0" : "+r"(path) : "r"(mode), "r"(creat));
>     for (;;);
> }
> END
$ chmod 777 . ..; arm-linux-gnueabi-gcc -static -nostdlib stranger.c -o tree/init && pack
$ initrc compare boot.img
~ ^initrc: nothing was compared: the image's own init could not be run: it had not come to rest after 12 s$
[1]
$ find . -name escaped
=
$ PATH=/nowhere $project/out/initrc port boot.img -o new.img
~ ^Not run: .*install qemu-user-static
[any]
