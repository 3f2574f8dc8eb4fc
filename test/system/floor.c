/* The kernel floor: on every architecture, init makes only the system calls that the oldest
 * supported kernel has. The tests under QEMU also boot it behind test/floor/launcher.c. */
#include "lib/text/decode.h"
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/syscall.h>

#define LAST_CALL_OF_2_6_27 __NR_inotify_init1

static void refuse_later_calls(unsigned also_refused)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JGT | BPF_K, LAST_CALL_OF_2_6_27, 1, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, 0, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {COUNT_OF(rules), NULL};

    rules[2].k = also_refused;
    program.filter = rules;
    must(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program), "cannot install the filter");
}

/* accept4 has a lower number, but came with 2.6.28. */
void simulate_old_kernel(void)
{
    refuse_later_calls(__NR_accept4);
}

/* qemu-user needs accept4 for the guest's accept. */
void simulate_old_kernel_under_emulator(void)
{
    refuse_later_calls(__NR_renameat2);
}

/* An architecture numbers its calls in the order in which it got them, with a few exceptions. */
static const struct floor {
    const char *arch, *directory;
    long last_call;        /* inotify_init1 in Linux 2.6.27, and kcmp in 3.7 */
    const char *came_late; /* despite a lower number */
} floors[] = {{"amd64", "out", 294, "accept4\0"},
              {"i386", "out/i386", 332, ""},
              {"armel", "out/armel", 360, "ppoll\0pselect6\0epoll_pwait\0"},
              {"armhf", "out/armhf", 360, "ppoll\0pselect6\0epoll_pwait\0"},
              {"arm64", "out/arm64", 272, ""},
              {"mipsel", "out/mipsel", 4329, ""}};

/* docs/compatibility.md names the keywords that need the first two. The others are tried only after
 * their older forms have failed. */
#define OPTIONAL_CALLS \
    "setns\0finit_module\0clock_gettime64\0futex_time64\0rt_sigtimedwait_time64\0"

static void every_call_is_old_enough(void)
{
    const struct floor *floor = test_data;
    char *rest;
    char *line;
    int count = 0;

    skip_if_not_built(floor->arch);
    rest = read_text(formatted("%s/calls", floor->directory));
    REQUIRE(rest != NULL);
    while ((line = text_cut(&rest, '\n')) && *line) {
        const char *name = text_cut(&line, ' ');
        int is_too_new = strtol(line, NULL, 10) > floor->last_call;

        if (word_index(floor->came_late, name) >= 0)
            is_too_new = 1;
        if (is_too_new && word_index(OPTIONAL_CALLS, name) < 0)
            fail_test("the oldest kernel for %s lacks %s", floor->arch, name);
        count++;
    }
    CU_ASSERT(count > 70);
}

/* What init takes from klibc: its start-up, strings, sorting and arithmetic. `raise` calls init's
 * own kill, and of i386's `syscall` only a variable is used. */
#define HARMLESS_MEMBERS \
    "^(__static_init|globals|getenv|qsort|raise|syscall|mem[a-z]+|str[a-z]+|__[a-z]+[sd]i[234])$"

static void klibc_makes_no_call(void)
{
    const struct floor *floor = test_data;
    const char *members;

    skip_if_not_built(floor->arch);
    members = shell("sed -n 's/^[^ ]*libc.a(\\(.*\\).o).*/\\1/p' %s/init.map", floor->directory);
    ASSERT_MATCH(members, "^__static_init$");
    if (count_matches(members, ".") != count_matches(members, HARMLESS_MEMBERS))
        fail_test("init/lib/sys/posix.c must stand in for some of these:\n%s", members);
}

void add_floor_tests(void)
{
    size_t i;

    for (i = 0; i < COUNT_OF(floors); i++) {
        add_test_with("floor", formatted("calls of %s", floors[i].arch), every_call_is_old_enough,
                      &floors[i]);
        add_test_with("floor", formatted("klibc on %s", floors[i].arch), klibc_makes_no_call,
                      &floors[i]);
    }
}
