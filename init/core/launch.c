/* From service_start to execve, from top to bottom:
 *
 *     launch_service   expands the program's arguments
 *     fork_service     runs the options that belong in init, such as binding sockets, and forks
 *     become_service   in the child, runs the other options
 *     execute          takes the console and the environment, drops privilege, and calls execve
 *
 * If any step that drops privilege fails, the program does not run. */
#include "core/launch.h"
#include "core/lexer.h"
#include "core/process.h"
#include "lib/release/release.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/expand.h"

struct launch launch;

static int append_arguments(char **argv, const char *text, char *space);
static pid_t fork_service(struct service *service, char **argv);
static void become_service(void *argv);
static int execute(char *const *argv);

/* What init opened for the child is the child's alone from now on. */
static pid_t end_launch(pid_t pid)
{
    int i;

    for (i = 0; i < launch.descriptor_count; i++)
        close_after(launch.descriptors[i].fd, 0);
    if (launch.console)
        close_after(launch.console, 0);
    hook_LAUNCH_ENDED(pid);
    memset(&launch, 0, sizeof(launch));
    return pid;
}

pid_t launch_service(struct service *service, const char *extra_args)
{
    static char expanded[LINE_BYTES_MAX] SPARSE; /* on the stack it would spread other frames out */
    char *words[WORDS_SIZE];
    char **argv = words + 1;
    char extra[SERVICE_EXTRA_ARGS_MAX];
    pid_t pid;

    if (DRY_RUN)
        return simulate_launch(service);
    statement_unpack(service->definition->command, words);
    if (expand_words(argv, EXPAND_SERVICE, 0, expanded) < 0)
        return -1;
    if (!IS_DROPPED(K_oneshot) && extra_args && append_arguments(argv, extra_args, extra) < 0)
        return -1;
    pid = end_launch(fork_service(service, argv));
    if (pid < 0)
        launch_clean_up(service);
    return pid;
}

/* The arguments come from a client, so they are split at blanks and nothing more. */
static int append_arguments(char **argv, const char *text, char *space)
{
    int count = words_count(argv);
    char *word;

    if (text_format(space, SERVICE_EXTRA_ARGS_MAX, "%s", text) < 0)
        return -1;
    while ((word = text_cut(&space, ' '))) {
        if (!*word)
            continue;
        if (count == LINE_WORDS_MAX)
            return fail("more than %d words", LINE_WORDS_MAX);
        argv[count] = word;
        count++;
    }
    argv[count] = NULL;
    return 0;
}

/* The commonest failure is found before the fork. After it, a missing program would look like one
 * that has crashed, and be started again for ever. */
static int begin_launch(const char *program)
{
    launch.program = program;
    if (!file_exists(program))
        return fail_while("%s", program);
    return 0;
}

/* An option that only tunes the process may fail without stopping it, and so may a socket, unless
 * it would work later. */
static int run_options(int stage)
{
    const struct definition *definition = launch.service->definition;
    const struct place *outer = current_place;
    struct place place = definition->place;
    struct listnode *node;

    list_for_each (node, &definition->options) {
        struct statement *option = statement_of(node);
        char *args[WORDS_SIZE];
        int result;

        if (!keyword_is(option->keyword, stage))
            continue;
        statement_unpack(option, args);
        place.line = option->line;
        current_place = &place;
        result = keyword_info[option->keyword].function(args);
        current_place = outer;
        if (result == 0)
            continue;
        if (keyword_is(option->keyword, PREPARES | RESTRICTS) ||
            (stage == BINDS && fail_is_shortage()))
            return fail_while("%s (line %d)", args[0], place.line);
        log_at(stage == BINDS ? LOG_ERROR : LOG_WARNING, &place, "service '%s': %s: %s",
               launch.service->name, args[0], fail_reason());
    }
    return 0;
}

/* vfork suspends init, so it is only safe for a child that goes straight to exec. Any other changes
 * the environment, opens files that may be slow, or becomes a user who could stop it, and init with
 * it. */
static int goes_straight_to_exec(const struct service *service)
{
    const struct listnode *node;

    list_for_each (node, &service->definition->options)
        if (keyword_is(statement_of(node)->keyword, PREPARES | BINDS | IN_CHILD))
            return 0;
    return !launch.may_linger;
}

static pid_t fork_service(struct service *service, char **argv)
{
    pid_t pid;

    launch.service = service;
    if (begin_launch(argv[0]) < 0)
        return -1;
    if (run_options(PREPARES) < 0)
        return -1;
    if (hook_ABOUT_TO_FORK() < 0)
        return -1;
    if (run_options(BINDS) < 0)
        return -1;
    if (goes_straight_to_exec(service))
        return process_vfork(become_service, argv);
    pid = process_fork(launch.console || launch.has_own_session);
    if (pid == 0)
        become_service(argv);
    return pid;
}

/* The child is a copy of init, and must never return into init's loop. */
static void become_service(void *argv)
{
    if (hook_FORKED() == 0 && run_options(IN_CHILD) == 0)
        execute(argv);
    fail_while("service '%s'", launch.service->name);
    process_give_up(&launch.service->definition->place);
}

/* The terminal becomes the new session's own, which is what makes Ctrl-C work in a shell. */
static int take_console(void)
{
    ioctl(launch.console, TIOCSCTTY, 0); /* it may be no terminal, or another session's */
    if (file_become_stdio(launch.console, STDIN_FILENO) < 0)
        return fail_while("cannot use the console");
    return 0;
}

/* libcutils to 7.1 looks for a socket's name as it was typed, and later ones for a plain name. */
static int export_descriptor(const struct handed_descriptor *handed)
{
    char name[PATH_BYTES_MAX], number[12], *at;
    int as_typed = same(handed->kind, "SOCKET") && !strchr(handed->name, '=');

    text_format(number, sizeof(number), "%d", handed->fd);
    /* All that init opens is closed on exec. F_SETFD makes the exception. */
    if (fcntl(handed->fd, F_SETFD, 0) < 0)
        return -1;
    if (path_format(name, "ANDROID_%s_%s", handed->kind, handed->name) < 0)
        return -1;
    if (as_typed && environment_set(name, number) < 0)
        return -1;
    if (as_typed && !release->respells_socket_names)
        return 0;
    for (at = name; *at; at++)
        if (!is_name_character(*at, ""))
            *at = '_';
    return environment_set(name, number);
}

/* The first group is the primary one. With a `user` and no `group`, that is root's. */
static int set_groups(void)
{
    size_t supplementary = 0;

    if (launch.group_count > 0)
        supplementary = (size_t)launch.group_count - 1;
    if (setgroups(supplementary, launch.groups + 1) < 0)
        return -1;
    return setgid(launch.groups[0]);
}

/* The groups go first: once the user has changed, they no longer can. */
static int drop_privilege(void)
{
    /* This fails only where groups cannot be set at all, and there init has joined none. */
    if (release->services_leave_inits_groups)
        setgroups(0, launch.groups);
    if ((launch.uid || launch.group_count) && set_groups() < 0)
        return fail_while("cannot set the groups");
    if (launch.uid && setuid(launch.uid) < 0)
        return fail_while("cannot set the user");
    return 0;
}

/* Init's own umask is 0, so that its commands make exactly the modes that they are given. */
static mode_t program_umask(void)
{
    if (release->service_umask_is_0)
        return 0;
    if (release->has_linux_habits)
        return 022;
    return 077;
}

/* Returns only on failure. */
static int execute(char *const *argv)
{
    int i;

    umask(program_umask());
    if (!IS_DROPPED(K_console) && launch.console && take_console() < 0)
        return -1;
    for (i = 0; any_keyword_is(HANDS_OVER) && i < launch.descriptor_count; i++)
        if (export_descriptor(&launch.descriptors[i]) < 0)
            return fail_while("cannot hand over %s", launch.descriptors[i].name);
    if (hook_ABOUT_TO_DROP_PRIVILEGE() < 0)
        return -1;
    if (drop_privilege() < 0)
        return -1;
    if (hook_ABOUT_TO_EXEC() < 0)
        return -1;
    environment_exec(argv);
    hook_EXEC_FAILED(argv[0]);
    return -1;
}

/* `exec` takes the same way, with its arguments in place of a service's options. */
pid_t launch_program(char **argv, keyword_function *prepare, char **words,
                     const struct place *place)
{
    pid_t pid;

    if (begin_launch(argv[0]) < 0 || prepare(words) < 0 || hook_ABOUT_TO_FORK() < 0)
        return end_launch(-1);
    pid = process_fork(launch.has_own_session);
    if (pid != 0)
        return end_launch(pid);
    if (hook_FORKED() == 0)
        execute(argv);
    process_give_up(place);
}

/* With its socket gone, a client learns at once that the service is not there. */
void launch_clean_up(const struct service *service)
{
    const struct listnode *node;
    int saved_errno = errno;

    if (DRY_RUN || IS_DROPPED(K_socket))
        return;
    list_for_each (node, &service->definition->options)
        if (statement_of(node)->keyword == K_socket)
            socket_remove(statement_word(statement_of(node), 1));
    errno = saved_errno;
}

int launch_hand_over(int fd, const char *kind, const char *name)
{
    struct handed_descriptor *handed = &launch.descriptors[launch.descriptor_count];

    if (fd < 0)
        return -1;
    if (launch.descriptor_count == SERVICE_DESCRIPTORS_MAX)
        return close_after(fd, fail("more than %d sockets and files", SERVICE_DESCRIPTORS_MAX));
    handed->fd = fd;
    handed->kind = kind;
    handed->name = name;
    launch.descriptor_count++;
    return 0;
}

int launch_export(const char *name, const char *value)
{
    if (release->repeats_variables)
        return environment_append(name, value);
    return environment_set(name, value);
}
