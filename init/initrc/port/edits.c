/* Adding to a ramdisk's files, and saying so. */
#include "initrc/port/edits.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <stdio.h>

void say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (options.output)
        vprintf(format, arguments);
    va_end(arguments);
}

void edit_put_file(struct listnode *members, const char *name, mode_t mode, struct bytes data)
{
    struct member *member = member_find(members, name);

    if (member)
        member_change(members, member,
                      S_ISREG(member->mode) ? member->mode | (mode & S_IXUSR) : mode, data);
    else
        member_add(members, name, mode, data);
}

void edit_lift(struct listnode *members, const char *path, const struct lifted *lines,
               const char *what)
{
    if (member_find(members, path + 1)) {
        say("Kept:       %s\n", path);
    } else if (lines->rows) {
        member_add(members, path + 1, S_IFREG | 0644, lines->text);
        say("Lifted:     %d %s, into %s\n", lines->rows, what, path);
    }
}

void edit_append(struct listnode *members, const char *path, const struct lifted *lines,
                 const char *what)
{
    const struct member *file = member_follow(members, path);
    struct bytes text = {NULL, 0, 0};

    if (!lines->rows)
        return;
    if (file)
        bytes_add(&text, file->data.at, file->data.length);
    if (text.length && text.at[text.length - 1] != '\n')
        bytes_add(&text, "\n", 1);
    bytes_add(&text, lines->text.at, lines->text.length);
    edit_put_file(members, file ? file->name : path + 1, S_IFREG | 0644, text);
    say("Lifted:     %s, into %s\n", what, escaped(path));
}

void edit_link_to_init(struct listnode *members, const char *name, const char *init)
{
    const char *target = formatted("%s%s", strchr(name, '/') ? "../" : "", init);

    if (!member_find(members, name))
        member_add(members, name, S_IFLNK | 0777, bytes_of_text(target));
}

/* Only initctl: links called start, stop or getprop would hide Android's own. */
void edit_add_initctl(struct listnode *members, const char *init)
{
    const struct member *sbin = member_find(members, "sbin");
    const char *name = sbin && !S_ISDIR(sbin->mode) ? "initctl" : "sbin/initctl";

    if (!same(init, "system/bin/init"))
        edit_link_to_init(members, name, init);
    else if (!member_find(members, "system/bin/initctl"))
        member_add(members, "system/bin/initctl", S_IFLNK | 0777, bytes_of_text("init"));
}

/* A ramdisk that was kept on Windows has lost its links, and without this one no init has a /dev.
 */
void edit_mend_ueventd(struct listnode *members, const char *init)
{
    const struct member *rc = member_follow(members, "/init.rc");
    const struct member *sbin = member_find(members, "sbin");
    const struct member *program = member_follow(members, "/sbin/ueventd");
    struct member *file = member_find(members, "sbin/ueventd");
    struct bytes target = bytes_of_text(formatted("../%s", init));

    if (!rc || !strstr(member_text(rc), "\nservice ueventd /sbin/ueventd"))
        return;
    if ((sbin && !S_ISDIR(sbin->mode)) || (file && !S_ISREG(file->mode)))
        return;
    if (program &&
        (bytes_start_with(program->data, "\177ELF") || bytes_start_with(program->data, "#!")))
        return;
    say("Mended:     /sbin/ueventd was %s, and is a link to init again\n",
        file ? "no program" : "missing");
    if (file)
        member_change(members, file, S_IFLNK | 0777, target);
    else
        member_add(members, "sbin/ueventd", S_IFLNK | 0777, target);
}
