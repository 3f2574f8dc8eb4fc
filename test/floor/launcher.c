/* The first program of a 32-bit guest. It makes the kernel refuse some system calls, as another
 * kernel would, and then executes /init. The kernel's command line says which kernel:
 *
 *     kernel=2.6.27   every call that came later is refused
 *     kernel=time64   the calls with a 32-bit time are, as without CONFIG_COMPAT_32BIT_TIME */
#include "lib/sys/system.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/syscall.h>

#define LOAD_NUMBER BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr))
#define REFUSE BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS)
#define REFUSE_IF(test, number) BPF_JUMP(BPF_JMP | (test) | BPF_K, number, 0, 1), REFUSE
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)

static struct sock_filter oldest[] = {LOAD_NUMBER, REFUSE_IF(BPF_JGT, __NR_inotify_init1),
                                      REFUSE_IF(BPF_JEQ, __NR_ppoll),
                                      REFUSE_IF(BPF_JEQ, __NR_pselect6), ALLOW};

#ifdef __NR_clock_gettime64
static struct sock_filter time64[] = {LOAD_NUMBER,
                                      REFUSE_IF(BPF_JEQ, __NR_clock_gettime),
                                      REFUSE_IF(BPF_JEQ, __NR_clock_nanosleep),
                                      REFUSE_IF(BPF_JEQ, __NR_nanosleep),
                                      REFUSE_IF(BPF_JEQ, __NR_futex),
                                      REFUSE_IF(BPF_JEQ, __NR_ppoll),
                                      REFUSE_IF(BPF_JEQ, __NR_pselect6),
                                      REFUSE_IF(BPF_JEQ, __NR_rt_sigtimedwait),
                                      REFUSE_IF(BPF_JEQ, __NR_utimensat),
                                      ALLOW};
#else
static struct sock_filter time64[] = {ALLOW};
#endif

int main(int argc, char **argv)
{
    static char init[] = "/init";
    const char *kernel = getenv("kernel");
    struct sock_fprog program = {COUNT_OF(oldest), oldest};

    (void)argc;
    if (!kernel)
        return 1;
    if (strcmp(kernel, "time64") == 0) {
        program.len = COUNT_OF(time64);
        program.filter = time64;
    }
    if (prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, (unsigned long)&program, 0, 0) < 0)
        return 1;
    argv[0] = init;
    return execve(init, argv, environ);
}
