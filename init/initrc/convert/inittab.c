/* From the entries of BusyBox's inittab to an init.rc.
 *
 * ro.init.inittab=1 has init start every program as BusyBox does: see features/services/inittab.c.
 * So a line needs only its command, its terminal and its turn. */
#include "features/common/common.h"
#include "features/services/habits.h"
#include "initrc/convert/convert.h"
#include "initrc/image/bytes.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#define NEEDS_A_SHELL "~`!$^&*()=|\\{}[];\"'<>?" /* for BusyBox's init */
#define NAME_BYTES_MAX 16 /* so that init.exit.NAME-9999 fits the flat area */
#define ASK_FIRST "printf '\\nPlease press Enter to activate this console. '; read -r _; "

static struct bytes rc;
static int has_ueventd;

/* How often a service's name has been taken. */
struct name {
    const char *text;
    int uses;
};

static void *names;

static int is_a_shell(const char *program)
{
    static const char *const shells[] = {"sh",  "ash",  "bash", "dash", "hush",
                                         "ksh", "mksh", "zsh",  NULL};

    return is_one_of(program, shells);
}

/* BusyBox searches its PATH, and init takes only a path. NULL leaves the search to a shell. */
static const char *find_program(const char *name)
{
    static const char *const directories[] = {"/sbin", "/usr/sbin", "/bin", "/usr/bin"};
    size_t i;

    if (*name == '/')
        return name;
    if (strchr(name, '/'))
        return formatted("/%s", name);
    for (i = 0; i < COUNT_OF(directories); i++)
        if (file_exists(formatted("%s/%s", directories[i], name)))
            return formatted("%s/%s", directories[i], name);
    return NULL;
}

/* The kernel cannot run such a script. BusyBox's C library then hands it to the shell. */
static int lacks_interpreter(const char *program)
{
    char start[5] = "";
    struct stat info;
    int fd;

    if (stat(real_path(program), &info) < 0 || !S_ISREG(info.st_mode) || !(info.st_mode & 0111))
        return 0;
    fd = file_open(program, O_RDONLY);
    if (fd < 0 || close_after(fd, (int)read(fd, start, sizeof(start) - 1)) < 0)
        return 0;
    return !after_prefix(start, "#!") && !same(start, "\177ELF");
}

/* BusyBox puts `exec` in front of what it gives the shell, so a command after a ';' never runs. */
static struct strings words_to_run(const struct inittab_entry *entry)
{
    const struct strings written = source_words(entry->command);
    const char *program = find_program(written.items[0]);
    struct strings words = {NULL, 0};
    size_t i;

    if (strpbrk(entry->command, NEEDS_A_SHELL) || !program || written.count >= LINE_WORDS_MAX - 3)
        return words_for_shell(formatted("exec %s", entry->command), entry->is_a_login);
    if (lacks_interpreter(program))
        strings_add(&words, "/bin/sh");
    strings_add(&words, program);
    if (entry->is_a_login && is_a_shell(entry->program)) {
        source_report(entry->line, "it is a login shell as before, but ps shows that as -l");
        strings_add(&words, "-l");
    }
    for (i = 1; i < written.count; i++)
        strings_add(&words, written.items[i]);
    return words;
}

/* The program and its arguments reach the shell as "$@", so they are not read a second time. */
static struct strings words_that_ask_first(const struct inittab_entry *entry)
{
    const struct strings command = words_to_run(entry);
    struct strings words = words_for_shell(ASK_FIRST "exec \"$@\"", 0);
    size_t i;

    strings_add(&words, "askfirst");
    for (i = 0; i < command.count; i++)
        strings_add(&words, command.items[i]);
    return words;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct name *)a)->text, ((const struct name *)b)->text);
}

static struct name *name_called(const char *text)
{
    struct name *fresh = allocate(sizeof(*fresh));

    fresh->text = text;
    return find_or_add(&names, fresh, compare_names);
}

static const char *name_service(const struct inittab_entry *entry)
{
    const int names_terminal = *entry->terminal && !same(entry->terminal, "null");
    char *wanted = formatted("%s-%s", entry->program, entry->terminal);
    struct name *base, *name;
    char *at;

    wanted = formatted("%.*s", NAME_BYTES_MAX, names_terminal ? wanted : entry->program);
    for (at = wanted; *at; at++)
        if (!is_name_character(*at, "-"))
            *at = '_';
    base = name_called(wanted);
    for (name = base; name->uses; name = name_called(formatted("%s-%d", wanted, base->uses)))
        base->uses++;
    name->uses++;
    return name->text;
}

/* Without a terminal of its own, a program shares the console. A login takes that over. */
static const char *option_for_terminal(const struct inittab_entry *entry)
{
    if (*entry->terminal)
        return formatted("    console %s\n", entry->terminal);
    return entry->is_a_login ? "    console\n" : "";
}

static void add_service(const struct inittab_entry *entry, const char *options_of_action)
{
    const char *name = name_service(entry);
    const char *words;

    if (same(entry->action, "askfirst"))
        words = words_spelt(words_that_ask_first(entry), IN_A_SERVICE);
    else
        words = words_spelt(words_to_run(entry), IN_A_SERVICE);
    bytes_add_text(&rc, "\n");
    if (strstr(words, "${:-$}"))
        bytes_add_text(&rc, "# ${:-$} is a dollar that init leaves for the shell.\n");
    bytes_add_text(&rc, formatted("service %s%s\n%s%s    kill_mode process\n", name, words,
                                  options_of_action, option_for_terminal(entry)));
}

/* BusyBox's mount would only complain that these are there already. */
static const char *why_not_needed(const struct inittab_entry *entry)
{
    struct strings words = source_words(entry->command);
    const char *plain;

    if (!same(entry->program, "mount") || words.count != 5 ||
        strpbrk(entry->command, NEEDS_A_SHELL))
        return NULL;
    words.items[3] = "-"; /* any source will do */
    plain = joined((char *const *)(uintptr_t)(words.items + 1));
    if (same(plain, "-t devtmpfs - /dev"))
        return "init mounts /dev itself";
    if (has_ueventd && (same(plain, "-t proc - /proc") || same(plain, "-t sysfs - /sys")))
        return "init mounts that itself, for ueventd";
    return NULL;
}

static int has_option_in(const char *list, const char *option)
{
    return strstr(formatted(",%s,", list), formatted(",%s,", option)) != NULL;
}

/* The kernel ignores `ro` beside `bind`, and BusyBox's mount does not make the second call that it
 * takes. A directory that its owner believes to be protected must not stay writable in silence. */
static void protect_bind_mount(struct source_line *line)
{
    struct strings words = source_words("/bin/mount -o remount,bind,ro");
    const struct strings fields = source_words(line->text ? line->text : "");

    if (fields.count < 4 || !has_option_in(fields.items[3], "bind") ||
        !has_option_in(fields.items[3], "ro"))
        return;
    if (has_option_in(fields.items[3], "noauto") || has_option_in(fields.items[3], "remount") ||
        strchr(fields.items[1], '\\'))
        return;
    strings_add(&words, fields.items[1]);
    bytes_add_text(
        &rc,
        formatted(
            "    %s",
            source_report(
                line,
                "changed: BusyBox leaves this writable. A line in init.rc now makes it read-only")));
    bytes_add_text(&rc, formatted("    exec%s\n", words_spelt(words, IN_A_COMMAND)));
}

static int mounts_fstab(const struct inittab_entry *entry)
{
    const struct strings words = source_words(entry->command);

    return same(entry->program, "mount") && words.count == 2 && same(words.items[1], "-a");
}

static void add_command(const struct inittab_entry *entry)
{
    const char *words = words_spelt(words_to_run(entry), IN_A_COMMAND);
    const char *terminal = *entry->terminal ? entry->terminal : "console";
    const char *command;

    if (why_not_needed(entry))
        command = source_report(entry->line, "not needed: %s", why_not_needed(entry));
    else if (*entry->terminal || entry->is_a_login)
        command = formatted("exec " EXEC_TERMINAL "%s --%s\n", terminal, words);
    else
        command = formatted("exec%s\n", words);
    bytes_add_text(&rc, formatted("    %s", command));
    if (mounts_fstab(entry))
        source_for_each_line("/etc/fstab", COMMENTS_AT_THE_START, protect_bind_mount);
}

static int has_action(const struct listnode *entries, const char *action)
{
    const struct listnode *node;

    list_for_each (node, entries)
        if (same(entry_of(node)->action, action))
            return 1;
    return 0;
}

static void add_action(const struct listnode *entries, const char *action, const char *heading)
{
    const struct listnode *node;

    if (has_action(entries, action))
        bytes_add_text(&rc, heading);
    list_for_each (node, entries)
        if (same(entry_of(node)->action, action))
            add_command(entry_of(node));
}

/* Hotplug programs begin with the event `boot`. That comes after the last mount, so that their work
 * is not hidden, and before the script that may wait for them. */
static void add_sysinit(const struct listnode *entries, int has_hotplug_programs)
{
    const struct inittab_entry *last_of_init = NULL;
    const struct listnode *node;

    list_for_each (node, entries)
        if (same(entry_of(node)->action, "sysinit") &&
            (!has_hotplug_programs || same(entry_of(node)->program, "mount")))
            last_of_init = entry_of(node);
    bytes_add_text(&rc, "\n# These run one after the other.\n");
    bytes_add_text(&rc, last_of_init ? "on init\n" : "on boot\n");
    list_for_each (node, entries) {
        if (same(entry_of(node)->action, "sysinit"))
            add_command(entry_of(node));
        if (entry_of(node) == last_of_init)
            bytes_add_text(&rc, "\non boot\n");
    }
}

static void add_services(const struct listnode *entries)
{
    const struct listnode *node;

    list_for_each (node, entries)
        if (same(entry_of(node)->action, "once"))
            add_service(entry_of(node), "    oneshot\n");
    list_for_each (node, entries)
        if (same(entry_of(node)->action, "respawn") || same(entry_of(node)->action, "askfirst"))
            add_service(entry_of(node), "");
}

static void report_restarts(const struct listnode *entries)
{
    const struct listnode *node;

    list_for_each (node, entries)
        if (same(entry_of(node)->action, "restart"))
            bytes_add_text(
                &rc, source_report(entry_of(node)->line,
                                   "left out: SIGQUIT does not restart init, so this never runs. "
                                   "switch_root starts another init on another root"));
}

const char *inittab_convert(const struct listnode *entries, const char *comments, const char *rules)
{
    has_ueventd = rules != NULL;
    name_called("ueventd")->uses++; /* such a service would be taken for init's own */
    name_called("")->uses++;
    bytes_add_text(
        &rc,
        "# What init starts. initrc convert wrote this from /etc/inittab, which is no longer read.\n");
    bytes_add_text(&rc, comments);
    report_restarts(entries);
    bytes_add_text(&rc, "\non early-init\n    export PATH /sbin:/usr/sbin:/bin:/usr/bin\n");
    add_sysinit(entries, rules && strstr(rules, "\nrun "));
    add_action(entries, "wait", "");
    bytes_add_text(&rc, "    class_start default\n");
    add_action(entries, "ctrlaltdel", "\non ctrlaltdel\n");
    add_action(
        entries, "shutdown",
        "\n# Afterwards init stops the services, and leaves the disks clean.\non shutdown\n");
    add_services(entries);
    bytes_fill(&rc, 0, 1);
    return (const char *)rc.at;
}
