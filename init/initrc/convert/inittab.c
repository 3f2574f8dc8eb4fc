/* From BusyBox's inittab to an init.rc. A line is "terminal:runlevels:action:command". */
#include "features/common/common.h"
#include "initrc/convert/convert.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define NEEDS_A_SHELL "~`!$^&*()=|\\{}[];\"'<>?" /* for BusyBox's init */
#define NAME_BYTES_MAX 18                        /* so that init.svc.NAME-99 fits the flat area */

static struct {
    const char *init, *boot, *shutdown, *services, *left_out;
    struct strings names;
    int mounts_fstab;
} rc = {"", "", "", "", "", {NULL, 0}, 0};

struct entry {
    struct source_line *line;
    const char *terminal, *action, *command; /* the terminal is empty for the console */
    const char *program;                     /* its name alone */
    int is_a_login;
};

/* What init does itself, or has a keyword for. The patterns are for a command without its
 * directory.
 */
static const struct {
    const char *pattern, *instead, *reason;
} known[] = {
    {"mount -a", "mount_all /etc/fstab", NULL},
    {"swapon -a", "swapon_all /etc/fstab", NULL},
    {"mount -t proc * /proc", NULL, "init mounts /proc itself"},
    {"mount -t sysfs * /sys", NULL, "init mounts /sys itself"},
    {"mount -t devtmpfs * /dev", NULL, "init mounts /dev itself"},
    {"mount -t devpts * /dev/pts", NULL, "init mounts /dev/pts itself"},
    {"ln -s* /proc/self/fd /dev/fd", NULL, "init makes that link itself"},
    {"ln -s* /proc/self/fd/[012] /dev/std*", NULL, "init makes that link itself"},
    {"umount -a*", NULL, "init unmounts everything itself, once the services have ended"},
};

static void append(const char **section, const char *text)
{
    *section = formatted("%s%s", *section, text);
}

static void leave_out(const struct entry *entry, const char *reason)
{
    append(&rc.left_out, source_report(entry->line, "left out: %s", reason));
}

static int needs_shell(const struct entry *entry)
{
    return strpbrk(entry->command, NEEDS_A_SHELL) != NULL;
}

static int is_a_shell(const char *program)
{
    static const char *const shells[] = {"sh",  "ash",  "bash", "dash", "hush",
                                         "ksh", "mksh", "zsh",  NULL};

    return is_one_of(program, shells);
}

/* BusyBox searches its PATH, and init takes only a path. */
static const char *find_program(const char *name)
{
    static const char *const directories[] = {"/sbin", "/usr/sbin", "/bin", "/usr/bin"};
    size_t i;

    for (i = 0; !strchr(name, '/') && i < COUNT_OF(directories); i++)
        if (file_exists(formatted("%s/%s", directories[i], name)))
            return formatted("%s/%s", directories[i], name);
    if (*name != '/')
        return NULL;
    return name;
}

/* BusyBox puts `exec` in front of what it gives the shell, so a command after a ';' never runs. */
static struct strings words_to_run(const struct entry *entry, const char *redirection)
{
    struct strings written = source_words(entry->command);
    struct strings words = {NULL, 0};
    size_t i;

    if (*redirection || needs_shell(entry) || !find_program(written.items[0]) ||
        written.count >= LINE_WORDS_MAX - 2)
        return words_for_shell(formatted("%sexec %s", redirection, entry->command),
                               entry->is_a_login);
    strings_add(&words, find_program(written.items[0]));
    if (entry->is_a_login && is_a_shell(entry->program))
        strings_add(&words, "-l");
    for (i = 1; i < written.count; i++)
        strings_add(&words, written.items[i]);
    return words;
}

static void add_command(const struct entry *entry, const char **section)
{
    struct strings words = source_words(entry->command);
    const char *plain;
    const char *redirection = "";
    size_t i;

    if (*entry->terminal)
        redirection = formatted("exec <>/dev/%s >&0 2>&0; ", entry->terminal);
    words.items[0] = entry->program;
    plain = joined((char *const *)(uintptr_t)words.items);
    for (i = 0; !needs_shell(entry) && i < COUNT_OF(known); i++) {
        if (!glob_match(known[i].pattern, plain, 0) || strstr(plain, " -o") ||
            (after_prefix(plain, "umount") && section != &rc.shutdown))
            continue;
        rc.mounts_fstab |= same(plain, "mount -a");
        if (known[i].instead)
            append(section, formatted("    %s\n", known[i].instead));
        else
            source_report(entry->line, "not needed: %s", known[i].reason);
        return;
    }
    append(section,
           formatted("    exec%s\n", words_spelt(words_to_run(entry, redirection), IN_A_COMMAND)));
}

/* A service called ueventd would be taken for init's own. */
static const char *name_service(const struct entry *entry)
{
    char *wanted =
        formatted("%s%s%s", entry->program, *entry->terminal ? "-" : "", entry->terminal);
    char *at;
    const char *name;
    int count = 1;

    for (at = wanted = formatted("%.*s", NAME_BYTES_MAX, wanted); *at; at++)
        *at = (char)(is_name_character(*at, "-") ? *at : '_');
    for (name = wanted; !*name || same(name, "ueventd") || strings_have(&rc.names, name);)
        name = formatted("%s-%d", wanted, ++count);
    strings_add(&rc.names, name);
    return name;
}

static int is_interactive(const struct entry *entry)
{
    if (entry->is_a_login || same(entry->action, "askfirst"))
        return 1;
    if (is_a_shell(entry->program) && !strchr(entry->command, ' '))
        return 1;
    return glob_match("*getty", entry->program, 0) || glob_match("*login", entry->program, 0) ||
           same(entry->program, "cttyhack");
}

/* `console` also makes the terminal the program's own, which a daemon must not take from a shell.
 */
static const char *option_for_terminal(const struct entry *entry)
{
    if (same(entry->terminal, "null"))
        return "";
    if (*entry->terminal)
        return formatted("    console %s\n", entry->terminal);
    if (is_interactive(entry))
        return "    console\n";
    return "    log /dev/console\n";
}

static void add_service(const struct entry *entry)
{
    const char *words = words_spelt(words_to_run(entry, ""), IN_A_SERVICE);

    append(&rc.services, "\n");
    if (same(entry->action, "askfirst"))
        append(&rc.services,
               source_report(entry->line, "changed: it starts without asking for Enter"));
    if (strstr(words, "${:-$}"))
        append(&rc.services, "# ${:-$} is a dollar that init leaves for the shell.\n");
    append(&rc.services, formatted("service %s%s\n%s%s", name_service(entry), words,
                                   same(entry->action, "once") ? "    oneshot\n" : "",
                                   option_for_terminal(entry)));
}

static void add_entry(const struct entry *entry)
{
    if (same(entry->action, "sysinit"))
        add_command(entry, &rc.init);
    else if (same(entry->action, "wait"))
        add_command(entry, &rc.boot);
    else if (same(entry->action, "shutdown"))
        add_command(entry, &rc.shutdown);
    else if (same(entry->action, "once") || same(entry->action, "respawn") ||
             same(entry->action, "askfirst"))
        add_service(entry);
    else if (same(entry->action, "ctrlaltdel") && same(entry->program, "reboot"))
        source_report(entry->line, "not needed: Ctrl-Alt-Del reboots");
    else if (same(entry->action, "ctrlaltdel"))
        leave_out(entry, "ctrlaltdel always reboots");
    else if (same(entry->action, "restart"))
        leave_out(entry,
                  "there is no restart of init; switch_root starts another init on another root");
    else
        leave_out(entry, formatted("'%s' is no action of BusyBox's init", entry->action));
}

static void read_line(struct source_line *line)
{
    struct entry entry;
    char *rest = line->text;
    const char *in_dev;

    entry.line = line;
    entry.terminal = text_trim(text_cut(&rest, ':'));
    if (text_cut(&rest, ':') && rest)
        entry.action = text_trim(text_cut(&rest, ':'));
    else
        entry.action = NULL;
    if (rest)
        entry.command = text_trim(rest);
    else
        entry.command = "";
    entry.is_a_login = *entry.command == '-';
    entry.command += entry.is_a_login;
    in_dev = after_prefix(entry.terminal, "/dev/");
    if (in_dev)
        entry.terminal = in_dev;
    if (same(entry.terminal, "console"))
        entry.terminal = "";
    if (!entry.action || !*entry.command) {
        leave_out(&entry, "expected <terminal>:<runlevels>:<action>:<command>");
    } else if (*entry.terminal && !is_name(entry.terminal, "/_-.")) {
        leave_out(&entry, formatted("'%s' is no terminal's name", entry.terminal));
    } else {
        entry.program = last_path_part(source_words(entry.command).items[0]);
        add_entry(&entry);
    }
}

/* BusyBox also has shells on tty2 to tty4, which few boards have. */
static void take_defaults(void)
{
    fprintf(stderr,
            "initrc: there is no /etc/inittab, so this does what BusyBox does without one\n");
    rc.init = file_exists("/etc/init.d/rcS") ? "    exec /etc/init.d/rcS\n" : "";
    rc.services = "\nservice shell /bin/sh -l\n    console\n";
}

const char *inittab_convert(void)
{
    const char *text =
        "# What init starts. initrc convert wrote this from /etc/inittab, which is no longer read.\n";

    if (!source_for_each_line("/etc/inittab", read_line))
        take_defaults();
    if (!rc.mounts_fstab && file_exists("/etc/fstab"))
        fprintf(stderr, "initrc: /etc/fstab is left to the scripts, as inittab has no 'mount -a'. "
                        "'mount_all /etc/fstab' would have init mount it\n");
    text = formatted("%s%s", text, rc.left_out);
    if (*rc.init)
        text = formatted("%s\n# These run one after the other, once /dev is filled.\non init\n%s",
                         text, rc.init);
    if (*rc.boot || *rc.services)
        text = formatted("%s\non boot\n%s", text, rc.boot);
    if (*rc.services)
        text = formatted("%s    class_start default\n%s", text, rc.services);
    if (*rc.shutdown)
        text = formatted(
            "%s\n# Afterwards init stops the services, and leaves the disks clean.\non shutdown\n%s",
            text, rc.shutdown);
    return text;
}
