/* Reading an fstab into a list of its lines. */
#include "core/lexer.h"
#include "core/property.h"
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#define SLOT_SUFFIX_AT 864 /* in the boot loader's message */
#define SLOT_SUFFIX_BYTES 32

list_declare(fstab);

/* Any other word is for another program to read. */
static const struct choice manager_words[] = {{"wait", FS_WAIT},
                                              {"check", FS_CHECK},
                                              {"voldmanaged", FS_VOLD_MANAGED},
                                              {"recoveryonly", FS_RECOVERY_ONLY},
                                              {"latemount", FS_LATE},
                                              {"nofail", FS_NO_FAIL},
                                              {"encryptable", FS_ENCRYPTABLE},
                                              {"forceencrypt", FS_FORCE_ENCRYPT},
                                              {"forcefdeorfbe", FS_FORCE_EITHER},
                                              {"formattable", FS_FORMATTABLE},
                                              {"verify", FS_VERIFY},
                                              {"avb", FS_AVB},
                                              {"slotselect", FS_SLOT_SELECT},
                                              {"logical", FS_LOGICAL},
                                              {"fileencryption", FS_FILE_ENCRYPTION},
                                              {"zramsize", FS_ZRAM_SIZE},
                                              {"swapprio", FS_SWAP_PRIORITY},
                                              {NULL, 0}};

/* From Android 8.0. */
static const struct choice later_words[] = {{"first_stage_mount", FS_FIRST_STAGE},
                                            {"keydirectory", FS_NEEDS_VOLD},
                                            {"checkpoint", FS_NEEDS_VOLD},
                                            {"reservedsize", FS_RESERVED_SIZE},
                                            {NULL, 0}};

static int find_manager_flag(const char *word)
{
    int flag = find_choice(word, manager_words);

    if (flag < 0 && release->has_first_stage)
        return find_choice(word, later_words);
    return flag;
}

static int is_size(const char *text)
{
    return scan_digits(&text, 0) > 0 && (!*text || (!text[1] && strchr("%KMGkmg", *text)));
}

/* The partition is still worth mounting without its reserve. */
static void take_reserved_size(struct fstab_entry *entry, const char *value)
{
    if (value && is_size(value) && !strchr(value, '%'))
        entry->reserved_size = value;
    else
        log_at(LOG_WARNING, &entry->place, "reservedsize needs a number of bytes, such as 128M");
}

static int parse_manager_flags(struct fstab_entry *entry, char *words)
{
    char nothing[] = "";
    char *value;

    while ((value = text_cut(&words, ','))) {
        int found = find_manager_flag(text_cut(&value, '='));
        unsigned flag = found < 0 ? 0 : (unsigned)found;

        entry->manager_flags |= flag;
        if (flag & FS_HAS_DISK_KEY)
            entry->key_place = value;
        if (flag == FS_VERIFY)
            entry->verity_state = value;
        if (!value && (flag == FS_SWAP_PRIORITY || flag == FS_ZRAM_SIZE))
            value = nothing;
        if (flag == FS_SWAP_PRIORITY &&
            parse_int(value, -1, SWAP_PRIORITY_MAX, &entry->swap_priority) < 0)
            return -1;
        if (flag == FS_ZRAM_SIZE) {
            if (!is_size(value))
                return fail("zramsize needs a number of bytes, or a percentage");
            entry->zram_size = value;
        }
        if (release->has_first_stage && flag == FS_RESERVED_SIZE)
            take_reserved_size(entry, value);
    }
    return 0;
}

/* Moves the words that are no flags together, in place. */
static int parse_mount_flags(struct fstab_entry *entry, char *words)
{
    struct mount_request *request = &entry->mount;
    char *options = words;
    char *end = words;
    const char *word;

    while ((word = text_cut(&words, ','))) {
        size_t length = strlen(word);
        int is_taken = 0;

        if (release->reads_linux_fstab)
            is_taken = linux_take_option(entry, word);
        if (is_taken < 0)
            return -1;
        if (is_taken || !length || mount_parse_flag(word, &request->flags))
            continue;
        if (end > options)
            *end++ = ',';
        memmove(end, word, length + 1);
        end += length;
        request->options = options;
    }
    return 0;
}

/* Linux's lines have no way to ask for a wait, and their disks may be as late as any. */
static int is_waited_for(const struct fstab_entry *entry)
{
    const char *source = entry->mount.source;

    return entry->manager_flags & FS_WAIT ||
           (entry->is_linuxs && (after_prefix(source, "/dev/") || strchr(source, '=')));
}

int fstab_parse_line(struct lexer *line)
{
    struct fstab_entry *entry = memory_keep(sizeof(*entry));
    char **words = line->words;
    int i;

    if (!entry)
        return -1;
    if (release->reads_linux_fstab) {
        entry->manager_flags = linux_take_numbers(line);
        entry->is_linuxs = line->count == 4;
    }
    if (line->count < 5 && !entry->is_linuxs)
        return fail("expected <source> <directory> <type> <flags> %s",
                    release->reads_linux_fstab ? "[<dump> <pass> | <manager flags>]"
                                               : "<manager flags>");
    if (line->count > 5)
        log_at(LOG_WARNING, &line->place, "'%s' and what follows is ignored", words[5]);
    for (i = 0; i < 5 - entry->is_linuxs; i++) {
        words[i] = memory_keep_string(words[i]);
        if (!words[i])
            return -1;
    }
    entry->mount.source = words[0];
    entry->place = line->place;
    entry->mount.target = words[1];
    entry->mount.type = words[2];
    if (parse_manager_flags(entry, words[4]) < 0)
        return -1;
    if (parse_mount_flags(entry, words[3]) < 0)
        return -1;
    if (is_waited_for(entry))
        entry->mount.wait_ms = release->fstab_waits_briefly ? FSTAB_BRIEF_WAIT_MS : FSTAB_WAIT_MS;
    if (entry->mount.wait_ms && entry->is_linuxs && entry->manager_flags & FS_NO_FAIL)
        entry->mount.wait_ms = FSTAB_NO_FAIL_WAIT_MS;
    list_add_tail(&fstab, &entry->node);
    return 0;
}

static int read_entries(const char *path)
{
    struct contents contents;

    if (!config_read_optional(path, &contents))
        return fail_while("cannot read %s", path);
    if (release->reads_linux_fstab)
        linux_respell_escapes(&contents);
    lexer_read_text(path, &contents, fstab_parse_line);
    return 0;
}

int fstab_read_bytes(const char *directory, off_t offset, void *bytes, size_t count)
{
    char device[PATH_BYTES_MAX];
    const struct fstab_entry *entry = fstab_find(directory);
    int fd;

    if (!entry || source_resolve(entry->mount.source, device) < 0)
        return -1;
    fd = file_open(device, O_RDONLY);
    if (fd < 0)
        return -1;
    return close_after(fd, read_at(fd, offset, bytes, count));
}

/* The boot loader did not name the slot, so it is read from the misc partition. */
static int read_slot_suffix(char *suffix)
{
    if (fstab_read_bytes("/misc", SLOT_SUFFIX_AT, suffix, SLOT_SUFFIX_BYTES) < 0)
        return -1;
    if (!is_name(suffix, "_-"))
        return fail("/misc names no slot");
    return 0;
}

/* A phone with two sets of partitions says which is in use. Guessing could mix the two. */
static int select_slot(struct fstab_entry *entry)
{
    char stored[SLOT_SUFFIX_BYTES + 1] = "";
    char source[PATH_BYTES_MAX];
    const char *suffix = property_get_or("ro.boot.slot_suffix", stored);

    if (!*suffix && release->fstab_needs_slot && !DRY_RUN && read_slot_suffix(stored) < 0)
        return fail_while("line %d has slotselect, and ro.boot.slot_suffix is unset",
                          entry->place.line);
    if (path_format(source, "%s%s", entry->mount.source, suffix) < 0)
        return -1;
    entry->mount.source = memory_keep_string(source);
    if (!entry->mount.source)
        return -1;
    return 0;
}

int fstab_read(const char *path)
{
    static const char *const directories[] = {"/odm/etc/", "/vendor/etc/", "/"};
    char found[PATH_BYTES_MAX];
    struct listnode *node;
    size_t i;

    for (i = 0; !path && i < COUNT_OF(directories); i++)
        if (path_format(found, "%sfstab.%s", directories[i], property_get_or("ro.hardware", "")) >=
                0 &&
            (file_exists(found) || same(directories[i], "/")))
            path = memory_keep_string(found);
    list_init(&fstab);
    if (!path)
        return -1;
    if (read_entries(path) < 0)
        return -1;
    list_for_each (node, &fstab)
        if (fstab_entry_of(node)->manager_flags & FS_SLOT_SELECT &&
            select_slot(fstab_entry_of(node)) < 0)
            return fail_while("%s is refused", path);
    return 0;
}

const struct fstab_entry *fstab_find(const char *directory)
{
    const struct listnode *node;

    list_for_each (node, &fstab)
        if (same(fstab_entry_of(node)->mount.target, directory))
            return fstab_entry_of(node);
    fail("the fstab has no %s", directory);
    return NULL;
}
