/* A filter of system calls that makes this kernel answer as Linux 2.6.27 would. */
#include "support/harness.h"
#include "system/suites.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/syscall.h>

#define LAST_CALL_OF_2_6_27 __NR_inotify_init1

void pretend_old_kernel(void)
{
    /* accept4 has a lower number, but came with 2.6.28. */
    static struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JGT | BPF_K, LAST_CALL_OF_2_6_27, 1, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, __NR_accept4, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {COUNT_OF(rules), rules};

    must(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program), "cannot install the filter");
}
