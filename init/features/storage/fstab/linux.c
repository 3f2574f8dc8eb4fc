/* What an fstab of Linux's has, and Android's has not. */
#include "boot/shutdown.h"
#include "features/storage/fstab/fstab.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#define STRICT_ATIME (1 << 24)
#define LAZY_TIME (1 << 25)

void linux_respell_escapes(struct contents *contents)
{
    static const struct choice escapes[] = {
        {"\\040", ' '}, {"\\011", 't'}, {"\\134", '\\'}, {NULL, 0}};
    const char *in = contents->text;
    const char *end = in + contents->length;
    char *out = contents->text;
    const struct choice *escape;

    while (in < end) {
        for (escape = escapes; escape->word && !after_prefix(in, escape->word);)
            escape++;
        *out++ = *in++;
        if (escape->word) {
            *out++ = (char)escape->value;
            in += strlen("040");
        }
    }
    *out = '\0';
    contents->length = (size_t)(out - contents->text);
}

unsigned linux_take_numbers(struct lexer *line)
{
    int64_t last = word_to_number(line->words[line->count - 1], 10);
    int numbers = 0;

    while (numbers < 2 && line->count > 4 &&
           word_to_number(line->words[line->count - 1], 10) >= 0) {
        line->words[--line->count] = NULL;
        numbers++;
    }
    return numbers == 2 && last > 0 ? FS_CHECK : 0;
}

int linux_take_option(struct fstab_entry *entry, const char *word)
{
    static const struct choice managers[] = {{"nofail", FS_NO_FAIL},
                                             {"noauto", FS_NO_AUTO},
                                             {"formattable", FS_FORMATTABLE},
                                             {"auto", 0},
                                             {"nouser", 0},
                                             {"_netdev", 0},
                                             {NULL, 0}};
    static const struct choice set[] = {{"rbind", MS_BIND | MS_REC},
                                        {"strictatime", STRICT_ATIME},
                                        {"lazytime", LAZY_TIME},
                                        {"user", MS_NOEXEC | MS_NOSUID | MS_NODEV},
                                        {"users", MS_NOEXEC | MS_NOSUID | MS_NODEV},
                                        {"owner", MS_NOSUID | MS_NODEV},
                                        {NULL, 0}};
    static const struct choice cleared[] = {
        {"rw", MS_RDONLY},           {"exec", MS_NOEXEC},         {"suid", MS_NOSUID},
        {"dev", MS_NODEV},           {"async", MS_SYNCHRONOUS},   {"atime", MS_NOATIME},
        {"diratime", MS_NODIRATIME}, {"norelatime", MS_RELATIME}, {NULL, 0}};
    const char *priority = NULL;
    char source[PATH_BYTES_MAX];
    int flag;

    if (same(entry->mount.type, "swap"))
        priority = after_prefix(word, "pri=");
    if (priority) {
        entry->manager_flags |= FS_SWAP_PRIORITY;
        if (parse_int(priority, -1, SWAP_PRIORITY_MAX, &entry->swap_priority) < 0)
            return -1;
        return 1;
    }
    if (same(word, "loop")) {
        if (path_format(source, "loop@%s", entry->mount.source) < 0)
            return -1;
        entry->mount.source = memory_keep_string(source);
        if (!entry->mount.source)
            return -1;
        return 1;
    }
    flag = find_choice(word, managers);
    if (flag >= 0) {
        entry->manager_flags |= (unsigned)flag;
        return 1;
    }
    flag = find_choice(word, set);
    if (flag >= 0) {
        entry->mount.flags |= (unsigned long)flag;
        return 1;
    }
    flag = find_choice(word, cleared);
    if (flag >= 0) {
        if (entry->is_linuxs)
            entry->mount.flags &= ~(unsigned long)flag;
        return 1;
    }
    return after_prefix(word, "x-") || after_prefix(word, "X-") || after_prefix(word, "comment=");
}

static const struct mount_request *sought;
static int is_covered; /* by a later mount on the same directory */

static int is_the_sought(const char *source, const char *directory, const char *type)
{
    (void)source;
    return same(directory, sought->target) && !is_covered++ && same(type, sought->type);
}

/* A disk goes by its number, since it has several names. Any other goes by its type. */
int linux_is_mounted(const struct mount_request *request)
{
    struct stat source, target;

    if (same(request->target, "/"))
        return 1;
    if (request->flags & (MS_BIND | MS_MOVE | MS_REMOUNT) || !is_mount_point(request->target))
        return 0;
    if (stat(request->source, &source) == 0 && S_ISBLK(source.st_mode))
        return stat(request->target, &target) == 0 && target.st_dev == source.st_rdev;
    sought = request;
    is_covered = 0;
    return mounts_for_each(is_the_sought) > 0;
}

/* These two mean "not of this type", and any other failure would be the same for the next. */
static int try_types(struct mount_request *request, char *types, int separator)
{
    errno = EINVAL;
    while (types && (fail_cause() == EINVAL || fail_cause() == ENODEV)) {
        char *line = text_cut(&types, separator);

        if (after_prefix(line, "nodev"))
            continue;
        request->type = text_trim(line);
        if (*request->type && mount_perform(request) == 0)
            return 0;
    }
    return -1;
}

int linux_mount(struct mount_request *request)
{
    char list[PATH_BYTES_MAX];
    struct contents known;
    int result;

    if (request->flags & (MS_BIND | MS_REMOUNT))
        return mount_perform(request);
    if (strchr(request->type, ',')) {
        if (path_format(list, "%s", request->type) < 0)
            return -1;
        return try_types(request, list, ',');
    }
    if (!same(request->type, "auto"))
        return mount_perform(request);
    if (file_read("/proc/filesystems", &known, NULL) < 0)
        return fail_while("/proc/filesystems");
    result = try_types(request, known.text, '\n');
    file_release(&known);
    if (result < 0 && fail_cause() == EINVAL)
        return fail_while("no type in /proc/filesystems fits");
    return result;
}
