#include "core/spawn.h"
#include "core/launch.h"
#include "core/process.h"
#include "property/expand.h"
#include "release/release.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/socket.h"
#include "sys/string.h"
#include "text/decode.h"
#include "text/lexer.h"

static int begin_launch(const char *program)
{
    launch.program = program;
    return file_exists(program) ? 0 : fail_while("%s", program);
}

static pid_t end_launch(pid_t pid)
{
    while (launch.descriptor_count)
        close_after(launch.descriptors[--launch.descriptor_count].fd, 0);
    if (launch.console)
        close_after(launch.console, 0);
    memset(&launch, 0, sizeof(launch));
    return pid;
}

/* In the child, an option that only tunes the process may fail without stopping it. */
static int run_options(const struct service *service, int stage)
{
    const struct definition *definition = service->definition;
    struct listnode *node;

    list_for_each (node, &definition->options) {
        struct statement *option = statement_of(node);
        struct place place = definition->place;
        const struct place *outer = place_at_hand;
        char *args[WORDS_SIZE];
        int result;

        if (!keyword_is(option->keyword, stage))
            continue;
        statement_unpack(option, args);
        place.line = option->line;
        place_at_hand = &place;
        result = keyword_info[option->keyword].function(args);
        place_at_hand = outer;
        if (result == 0)
            continue;
        if (keyword_is(option->keyword, PREPARES | RESTRICTS) ||
            (stage == BINDS && !release->runs_without_socket))
            return fail_while("%s (line %d)", args[0], place.line);
        log_at(LOG_WARNING, &place, "service '%s': %s: %s", service->name, args[0], fail_reason());
    }
    return 0;
}

/* The words come from a client, so they are split at blanks and nothing more. */
static int append_words(char **argv, char *text)
{
    int count = words_count(argv);
    char *word;

    while ((word = text_cut(&text, ' '))) {
        if (*word && count == LINE_WORDS_MAX)
            return fail("more than %d words", LINE_WORDS_MAX);
        if (*word)
            argv[count++] = word;
    }
    argv[count] = NULL;
    return 0;
}

struct start {
    const struct service *service;
    char **argv;
};

static void become_service(const void *context)
{
    const struct start *start = context;

    if (run_options(start->service, IN_CHILD) == 0)
        launch_exec(start->argv, start->service->stops_itself);
    fail_while("service '%s'", start->service->name);
    process_give_up(&start->service->definition->place);
}

/* Only such a child is safe to wait for. Any other changes the environment, opens files that may be
 * slow, or becomes a user who could stop it, and init with it. */
static int goes_straight_to_exec(const struct service *service)
{
    const struct listnode *node;

    list_for_each (node, &service->definition->options)
        if (keyword_is(statement_of(node)->keyword, PREPARES | BINDS | IN_CHILD))
            return 0;
    return !service->stops_itself;
}

static pid_t fork_service(struct service *service, char **argv)
{
    struct start start;
    pid_t pid;

    if (begin_launch(argv[0]) < 0 || run_options(service, PREPARES) < 0 ||
        run_options(service, BINDS) < 0)
        return -1;
    service->uid = launch.uid;
    start.service = service;
    start.argv = argv;
    if (goes_straight_to_exec(service))
        return process_vfork(become_service, &start);
    pid = process_fork(launch.console != 0);
    if (pid == 0)
        become_service(&start);
    return pid;
}

pid_t spawn_service(struct service *service, const char *extra_args)
{
    static char expanded[LINE_BYTES_MAX]; /* on the stack it would spread other frames out */
    char *words[WORDS_SIZE], **argv = words + 1;
    char extra[SERVICE_EXTRA_ARGS_MAX];
    pid_t pid;

    statement_unpack(service->definition->command, words);
    if (expand_words(argv, EXPAND_SERVICE, 0, expanded) < 0 ||
        text_format(extra, sizeof(extra), "%s", extra_args ? extra_args : "") < 0 ||
        append_words(argv, extra) < 0)
        return -1;
    pid = end_launch(fork_service(service, argv));
    if (pid < 0)
        spawn_clean_up(service);
    return pid;
}

static int take_identity(char **identity)
{
    if (identity[0] && !same(identity[0], "-"))
        launch.label = identity[0];
    if (!identity[0] || !identity[1])
        return 0;
    return option_user(identity) < 0 || (identity[2] && option_group(identity + 1) < 0) ? -1 : 0;
}

pid_t spawn_program(char **identity, char **argv, const struct place *place)
{
    pid_t pid = begin_launch(argv[0]) < 0 || take_identity(identity) < 0 ? -1 : process_fork(0);

    if (pid != 0)
        return end_launch(pid);
    launch_exec(argv, 0);
    process_give_up(place);
}

void spawn_clean_up(const struct service *service)
{
    const struct listnode *node;
    int saved_errno = errno;

    list_for_each (node, &service->definition->options) {
        const struct statement *option = statement_of(node);
        char group[PATH_BYTES_MAX];

        if (option->keyword == K_socket)
            socket_remove(statement_word(option, 1));
        if (FULL_BUILD && after_prefix(option->words, "memcg.") &&
            path_format(group, MEMCG_GROUP_FORMAT, service->uid, service->child.pid) >= 0)
            rmdir(group); /* it stays if a process of a oneshot is still in it */
    }
    errno = saved_errno;
}
