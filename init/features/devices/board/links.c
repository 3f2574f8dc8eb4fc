/* What ordinary Linux programs expect in /dev, and Android's never did. */
#include "boot/ids.h"
#include "core/action.h"
#include "features/devices/ueventd/naming.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/create.h"
#include "lib/sys/dev.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

/* Files that make one of these themselves may want it to be something else. */
static int is_left_to_init(const char *path)
{
    struct listnode *node, *command;

    if (!keyword_set_has(commands_in_use, K_symlink))
        return 1;
    list_for_each (node, &action_list)
        list_for_each (command, &node_to_item(node, struct action, alist)->commands)
            if (statement_of(command)->keyword == K_symlink &&
                same(statement_word(statement_of(command), 1), path))
                return 0;
    return 1;
}

/* One that exists already is left as it is. */
int board_link_dev(char **args)
{
    static const struct {
        const char *path, *target; /* without a target, a directory for all */
    } usual[] = {{"/dev/fd", "/proc/self/fd"},
                 {"/dev/stdin", "/proc/self/fd/0"},
                 {"/dev/stdout", "/proc/self/fd/1"},
                 {"/dev/stderr", "/proc/self/fd/2"},
                 {"/dev/shm", NULL}};
    size_t i;

    (void)args;
    for (i = 0; release->has_usual_dev_links && i < COUNT_OF(usual); i++)
        if (is_left_to_init(usual[i].path) &&
            create_file(usual[i].path, usual[i].target ? S_IFLNK : S_IFDIR | S_ISVTX | 0777, 0,
                        usual[i].target) < 0 &&
            errno != EEXIST)
            log_failure("cannot make %s", usual[i].path);
    return 0;
}

int board_leave_name_to_files(struct node_plan *plan)
{
    if (*plan->kernels_path && !is_left_to_init(plan->kernels_path))
        *plan->kernels_path = '\0';
    return 0;
}

/* write and wall reach a user's terminal through that group. */
int board_give_terminals_to_tty(char **args)
{
    char options[32];
    gid_t tty;

    (void)args;
    if (!release->has_linux_paths || !init_mounted_terminals)
        return 0;
    if (decode_gid("tty", &tty) < 0)
        return fail_cause() ? -1 : 0;
    text_format(options, sizeof(options), "gid=%u,mode=620", (unsigned)tty);
    return mount(NULL, "/dev/pts", NULL, MS_REMOUNT | MS_NOSUID, options);
}
