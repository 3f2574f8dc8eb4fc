/* The helper: init's binary once more, running as u:r:vendor_init:s0. It does one thing at a time
 * for init, which does not wait for it, so it may block. */

#include "boot/ids.h"
#include "core/keyword.h"
#include "core/lexer.h"
#include "core/property.h"
#include "core/runner.h"
#include "core/statement.h"
#include "features/security/selinux/selinux.h"
#include "features/security/subcontext/subcontext.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/print.h"
#include "property/area.h"
#include "property/expand.h"

int message_pack(char *message, int letter, char *const *words)
{
    size_t length = 1;

    for (*message = (char)letter; *words; words++) {
        size_t size = strlen(*words) + 1;

        if (size > SUBCONTEXT_MESSAGE_MAX - length)
            return fail("a vendor's command has at most %d bytes", SUBCONTEXT_MESSAGE_MAX - 1);
        memcpy(message + length, *words, size);
        length += size;
    }
    return (int)length;
}

int message_unpack(char *message, size_t length, char **words)
{
    char *at = message + 1;
    char *end = message + length;
    int count = 0;

    if (length < 1 || length > SUBCONTEXT_MESSAGE_MAX || (length > 1 && end[-1]))
        return -1;
    for (; at < end && count < LINE_WORDS_MAX; at += strlen(at) + 1)
        words[count++] = at;
    memset(words + count, 0, WORDS_PADDING * sizeof(*words));
    if (at < end)
        return -1;
    return 0;
}

/* Only `wait` ever asks to be called again. */
static int run_here(int keyword, char **args)
{
    static struct runner runner;
    keyword_function *function = keyword_info[keyword].function;
    int result;

    if (function == do_restorecon)
        function = restorecon_words;
    running = &runner;
    runner.has_waited = 0;
    runner.began_waiting = clock_now();
    while ((result = function(args)) == COMMAND_WAITS) {
        runner.has_waited = 1;
        sleep_ms(WAIT_RETRY_MS);
    }
    return result;
}

/* Commands that PID 1 leaves to a child count on that child's exit to close what they opened. */
static void close_strays(int first)
{
    while (close(first) == 0)
        first++;
}

static int serve(char *request, size_t length, char *reply)
{
    static char expanded[LINE_BYTES_MAX] SPARSE;
    char *args[WORDS_SIZE];
    int keyword = K_UNKNOWN;

    if (message_unpack(request, length, args) >= 0 && args[0])
        keyword = (int)lookup_keyword(args[0]);
    if (!keyword_info[keyword].function || keyword_check(keyword, args) < 0)
        return fail("the helper cannot read the command");
    if (expand_words(args, EXPAND_COMMAND, command_value_index(keyword), expanded) < 0)
        return -1;
    if (*request == PLEASE_EXPAND)
        return message_pack(reply, IT_IS_DONE, args);
    if (run_here(keyword, args) < 0)
        return -1;
    return message_pack(reply, IT_IS_DONE, args + words_count(args));
}

/* The helper: it takes one command at a time from the socket on its input, and answers each.
 * Its argument is init's release. */
int subcontext_main(char **argv)
{
    char request[SUBCONTEXT_MESSAGE_MAX], reply[SUBCONTEXT_MESSAGE_MAX];
    ssize_t count;
    int first_free;

    if (!argv[1] || argv[2] || getppid() != 1 ||
        lseek(STDIN_FILENO, 0, SEEK_CUR) >= 0) /* a policy may deny fstat */
        return usage();
    umask(0);
    sys_set_signal_handler(SIGCHLD, SIG_IGN); /* nobody waits for readahead */
    if (area_attach() < 0)
        log_failure("the vendor's commands will see no properties");
    release_become(release_from_name(argv[1]));
    hook_DAEMON_STARTING();
    ids_load();
    close(first_free = dup(STDIN_FILENO));
    while ((count = read(STDIN_FILENO, request, sizeof(request))) > 0) {
        int length = serve(request, (size_t)count, reply);

        if (length < 0) {
            *reply = IT_FAILED;
            length = 1 + text_format(reply + 1, sizeof(reply) - 1, "%s", fail_reason()) + 1;
        }
        close_strays(first_free);
        if (write_once(STDIN_FILENO, reply, (size_t)length) < 0)
            return EXIT_REFUSED;
    }
    return 0;
}
