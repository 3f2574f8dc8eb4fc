/* A way in when the files are broken: with androidboot.rescue=1 none of them is read, and the
 * console gets a root shell. */
#include "builtins/builtins.h"
#include "core/launch.h"
#include "core/parser.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/sys/string.h"
#include "property/files.h"

/* In a charger's boot /default.prop may have set nothing, so the file itself is asked too. */
static int is_one(const char *name)
{
    char value[PROPERTY_VALUE_MAX];

    return property_is(name, "1") ||
           (property_file_peek(DEFAULT_PROP_PATH, name, value, sizeof(value)) && same(value, "1"));
}

static int is_refused(void)
{
    return is_one("ro.secure") && !is_one("ro.debuggable");
}

static void tell_console(int level, const char *message)
{
    char path[PATH_BYTES_MAX], line[LOG_STRING_MAX];
    int fd = -1;

    if (console_path(NULL, path) >= 0)
        fd = file_open(path, O_WRONLY);
    log_at(level, NULL, "%s", message);
    if (fd >= 0 && text_format(line, sizeof(line), "init: %s\n", message) >= 0)
        write_once(fd, line, strlen(line)); /* failing that, the log has it */
    close(fd);
}

static int is_rescuing;

static void define_shell(void)
{
    static const char *const shells[][2] = {{"/bin/sh", ""},
                                            {"/sbin/sh", ""},
                                            {"/system/bin/sh", ""},
                                            {"/bin/busybox", "sh"},
                                            {"/sbin/busybox", "sh"}};
    char text[LOG_STRING_MAX];
    struct contents rc = {NULL, 0, 0};
    size_t i = 0;

    while (i < COUNT_OF(shells) && !file_exists(shells[i][0]))
        i++;
    if (i < COUNT_OF(shells)) {
        rc.text = text;
        rc.length = (size_t)text_format(text, sizeof(text),
                                        "on init\n start rescue\nservice rescue %s %s\n console\n",
                                        shells[i][0], shells[i][1]);
        parse_config("rescue", &rc);
    }
}

/* Gives init a configuration of one service, a shell, in place of the files. */
int rescue_configure(void)
{
    if (!property_is("ro.boot.rescue", "1"))
        return 0;
    is_rescuing = !is_refused();
    if (is_rescuing) {
        log_at(LOG_WARNING, NULL, "rescue: no rc file is read");
        define_shell();
    } else {
        log_at(LOG_ERROR, NULL,
               "androidboot.rescue is refused: ro.secure is 1, and ro.debuggable is not");
    }
    return is_rescuing ? HANDLED : 0;
}

/* Whoever reloads has mended the files from that shell, and still needs it. */
int rescue_keep_shell(void)
{
    const struct service *shell = NULL;

    if (is_rescuing)
        shell = service_find_by_name("rescue");
    if (shell && !shell->latest)
        define_shell();
    return 0;
}

static int anything_has_run(void)
{
    struct listnode *node;

    list_for_each (node, &service_list)
        if (service_of(node, slist)->starts && !child_has_failed(&service_of(node, slist)->child) &&
            !same(service_of(node, slist)->name, "ueventd"))
            return 1;
    return keyword_set_has(commands_in_use, K_exec) ||
           keyword_set_has(commands_in_use, K_exec_background);
}

/* The stages may have fired others, so this goes to the back of the queue until it is the last. */
int rescue_offer(char **args)
{
    static struct action *again;

    if (anything_has_run())
        return 0;
    if (!list_empty(&action_queue)) {
        if (!again)
            again = builtin_action(rescue_offer, args[0]);
        if (!again)
            return -1;
        action_add_queue_tail(again);
    } else if (property_is("ro.boot.rescue", "1") && !is_refused()) {
        tell_console(LOG_ERROR,
                     "rescue: no shell could be started from /bin, /sbin or /system/bin");
    } else {
        tell_console(
            LOG_NOTICE,
            "the boot has ended with nothing to run. dmesg may say why, and androidboot.rescue=1 gives a shell");
    }
    return 0;
}
