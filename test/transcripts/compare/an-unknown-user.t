# An old init gives -1 to a service whose user it does not know. That is not taken for root.
needs out/armel/init
$ . $project/test/transcripts/compare/phone.sh
$ cat >old.c <<'END'
> struct { const char *name; int id; } ids[] = {{"root", 0}, {"system", 1000}};
> static const char *argv[] = {"/system/bin/app_process", 0};
> enum { FORK = 2, EXECVE = 11, POLL = 168, SETUID = 213, SETGID = 214 };
> static long call(long number, long x, long y, long z)
> {
>     register long a asm("r0") = x, b asm("r1") = y, c asm("r2") = z, n asm("r7") = number;
>     asm volatile("svc 0" : "+r"(a) : "r"(b), "r"(c), "r"(n) : "memory");
>     return a;
> }
> void _start(void)
> {
>     if (!call(FORK, 0, 0, 0)) {
>         call(SETGID, -1, 0, 0);
>         call(SETUID, -1, 0, 0);
>         call(EXECVE, (long)*argv, (long)argv, 0);
>     }
>     for (;;)
>         call(POLL, 0, 0, -1);
> }
> END
$ arm-linux-gnueabi-gcc -static -nostdlib old.c -o tree/init && pack
$ initrc compare boot.img
~ app_process\n +its own init: 4294967295:4294967295
[1]
