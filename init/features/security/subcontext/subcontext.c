/* The vendor's subcontext, as from Android 9: what the files under /vendor and /odm ask for is done
 * with the vendor's rights, and not with init's.
 *
 * A helper in that context carries out their commands on files, and expands the words of all the
 * others. What it is denied is never tried again in init. */
#include "features/security/subcontext/subcontext.h"
#include "core/children.h"
#include "core/keyword.h"
#include "core/lexer.h"
#include "core/loop.h"
#include "core/process.h"
#include "core/runner.h"
#include "core/statement.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/sys/system.h"
#include "property/permission.h"

/* One for each runner that is at a vendor's command. It keeps the answer for as long as the
 * command lasts, since one that waits is called many times. */
static struct errand {
    struct errand *next;
    const struct runner *runner;
    enum { UNSENT, SENT, ANSWERED } state;
    size_t length;
    char reply[SUBCONTEXT_MESSAGE_MAX + 1];
} * errands, *under_way;

static struct child helper;
static struct watch channel;
static int is_in_use;

static int is_vendors(const char *file)
{
    return is_in_use && file && file_is_vendors(file);
}

int subcontext_judge_file(const char *name)
{
    if (is_in_use)
        file_judge_anew(name);
    return 0;
}

static int runs_in_helper(int keyword)
{
    static const unsigned char keywords[] = {
        K_chmod, K_chown,  K_copy,    K_copy_per_line, K_domainname, K_hostname,
        K_ifup,  K_insmod, K_mkdir,   K_readahead,     K_restorecon, K_restorecon_recursive,
        K_rm,    K_rmdir,  K_symlink, K_wait,          K_write};

    return memchr(keywords, keyword, sizeof(keywords)) != NULL;
}

static void conclude(size_t length)
{
    under_way->length = length;
    under_way->state = ANSWERED;
    under_way = NULL;
    runners_wake(&helper); /* the one that asked, and any that wait their turn */
}

/* The next command starts another. */
static void dismiss_helper(const char *why)
{
    if (helper.pid)
        process_signal(helper.pid, SIGKILL);
    child_forget(&helper);
    watch_close(&channel);
    if (!under_way)
        return;
    *under_way->reply = IT_FAILED;
    text_format(under_way->reply + 1, SUBCONTEXT_MESSAGE_MAX, "the vendor's helper %s", why);
    conclude(1 + strlen(under_way->reply + 1) + 1);
}

static void helper_ended(struct child *child, int status)
{
    child_forget(child);
    dismiss_helper(describe_status(status));
}

static void reply_arrives(struct watch *watch)
{
    char *words[WORDS_SIZE];
    char *reply = under_way ? under_way->reply : NULL;
    ssize_t length = 0;

    if (reply)
        length = read(watch->fd, reply, sizeof(under_way->reply));
    if (length < 0 && errno == EAGAIN)
        return;
    if (length <= 0)
        dismiss_helper("has gone");
    else if (message_unpack(reply, (size_t)length, words) < 0 ||
             (*reply != IT_IS_DONE && !(*reply == IT_FAILED && words[0])))
        dismiss_helper("answered nonsense");
    else
        conclude((size_t)length);
}

static NEVER_RETURNS void become_helper(int fd)
{
    const char *argv[] = {NULL, "--subcontext", NULL, NULL};

    argv[0] = own_program();
    argv[2] = release_name(); /* the policy may not let the helper read RELEASE_PROPERTY */
    if (hook_FORKED() == 0 && dup2(fd, STDIN_FILENO) >= 0 &&
        selinux_set_own("exec", VENDOR_CONTEXT) == 0)
        environment_exec((char *const *)(const void *)argv);
    fail_while("cannot start the vendor's helper");
    process_give_up(NULL);
}

static int start_helper(void)
{
    int ends[2];
    pid_t pid = -1;

    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
        return fail_while("cannot start the vendor's helper");
    if (fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0)
        pid = process_fork(0);
    if (pid == 0)
        become_helper(ends[1]);
    if (close_after(ends[1], pid) < 0)
        return close_after(ends[0], -1);
    child_track(&helper, pid, helper_ended);
    watch_start(&channel, ends[0], reply_arrives);
    return 0;
}

/* The kernel refuses a context that the policy lacks. If it cannot tell, the safer guess is made.
 */
static int look_for_domain(void)
{
    if (is_in_use || !selinux_is_on() || !release->has_subcontext || hook_VENDOR_JUDGED())
        return 0;
    is_in_use = selinux_set_own("exec", VENDOR_CONTEXT) == 0 || fail_is_shortage();
    if (is_in_use)
        return selinux_set_own("exec", "");
    return 0;
}

/* From Android 8.0 the policy is in force before the vendor's property files are read. */
int subcontext_look_for_domain(void)
{
    if (release->has_split_policy && look_for_domain() < 0)
        log_failure_at(NULL);
    return 0;
}

int subcontext_start(char **args)
{
    (void)args;
    if (look_for_domain() < 0)
        return -1;
    if (is_in_use && start_helper() < 0)
        log_failure_at(NULL);
    return 0;
}

/* The runner may have gone with a reload, so it is only looked for and never looked at. */
static int is_spare(const struct errand *errand)
{
    const struct listnode *node;

    list_for_each (node, &busy_runners)
        if (runner_of(node, node) == errand->runner)
            return 0;
    return errand != under_way;
}

static struct errand *errand_of(const struct runner *runner)
{
    struct errand *errand;
    struct errand *spare = NULL;

    for (errand = errands; errand; errand = errand->next) {
        if (errand->runner == runner)
            return errand;
        if (is_spare(errand))
            spare = errand;
    }
    if (!spare) {
        spare = memory_keep(sizeof(*spare));
        if (!spare)
            return NULL;
        spare->next = errands;
        errands = spare;
    }
    spare->runner = runner;
    spare->state = UNSENT;
    return spare;
}

static int send_errand(struct errand *errand, const struct command_call *call)
{
    char request[SUBCONTEXT_MESSAGE_MAX];
    int length = message_pack(request, runs_in_helper(call->keyword) ? PLEASE_RUN : PLEASE_EXPAND,
                              call->args);

    if (length < 0 || (!helper.pid && start_helper() < 0))
        return -1;
    if (write_once(channel.fd, request, (size_t)length) < 0)
        return fail_while("cannot reach the vendor's helper");
    errand->state = SENT;
    under_way = errand;
    return 0;
}

/* The helper may only fill the words in. It must not turn the command into another. */
static int take_answer(struct errand *errand, struct command_call *call)
{
    char *words[WORDS_SIZE];

    message_unpack(errand->reply, errand->length, words); /* it was checked when it came */
    if (*errand->reply == IT_FAILED)
        return fail("%s", words[0]);
    if (runs_in_helper(call->keyword))
        return 0;
    if (words_count(words) != words_count(call->args) || !same(words[0], call->args[0])) {
        dismiss_helper("was replaced");
        return fail("the vendor's helper answered nonsense");
    }
    memcpy(call->args, words, (size_t)words_count(words) * sizeof(*words));
    call->is_done = 0;
    return 0;
}

static int run_errand(struct command_call *call)
{
    struct errand *errand = errand_of(running);

    if (!errand)
        return -1;
    if (!running
             ->has_waited) { /* a new command: the last one may have been abandoned at shutdown */
        if (under_way == errand)
            dismiss_helper("was replaced");
        errand->state = UNSENT;
    }
    if (errand->state == ANSWERED)
        return take_answer(errand, call);
    if (!under_way && send_errand(errand, call) < 0)
        return -1;
    return command_await_and_repeat(&helper);
}
static int has_dollar(char *const *words)
{
    while (*words && !strchr(*words, '$'))
        words++;
    return *words != NULL;
}

/* Takes over a command from a vendor's file, if it is one for the helper or has words to expand. */
int subcontext_take_command(struct command_call *call)
{
    if (!is_vendors(running->place.file) ||
        !(runs_in_helper(call->keyword) || has_dollar(call->args)))
        return 0;
    call->is_done = 1;
    call->result = run_errand(call);
    return HANDLED;
}

/* A vendor's file may set only what the vendor's domain may. */
int subcontext_check_property(const struct permission_question *question)
{
    if (!selinux_is_on() || !is_vendors(question->file))
        return 0;
    return selinux_may_set(VENDOR_CONTEXT, question);
}
