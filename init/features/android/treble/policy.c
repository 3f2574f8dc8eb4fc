/* Loading a split policy. It has been compiled already if the vendor's partition was built for this
 * very system. Otherwise the system's own compiler joins the parts, at every boot. */
#include "features/android/treble/treble.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define VERSION_PATH "/vendor/etc/selinux/plat_sepolicy_vers.txt"
#define COMPILED_PATH "/dev/sepolicy"
#define FIRST_VENDOR_WITH_SUBCONTEXT 28
#define LINE_MAX_BYTES 256
#define SECILC_WORDS_MAX 32

/* Returns false, with an empty line, if the file cannot be read. */
static int read_first_line(const char *path, char *line)
{
    int is_read = file_read_value(path, line, LINE_MAX_BYTES) >= 0;

    line[is_read ? strcspn(line, "\n") : 0] = '\0';
    return is_read;
}

/* Each part has a digest of itself, and the compiled policy has a copy. Init computes none. */
static int digests_agree(const char *own, const char *policy, const char *suffix)
{
    char copy[PATH_BYTES_MAX], one[LINE_MAX_BYTES], other[LINE_MAX_BYTES];

    path_format(copy, "%s.%s", policy, suffix);
    read_first_line(own, one);
    read_first_line(copy, other);
    return same(one, other) && (*one || !after_prefix(own, "/system/"));
}

static int fits_this_system(const char *policy)
{
    static const char *const parts[][2] = {
        {"system", "plat"}, {"system_ext", "system_ext"}, {"product", "product"}};
    static const char old_digest[] = "/system/etc/selinux/plat_and_mapping_sepolicy.cil.sha256";
    char own[PATH_BYTES_MAX];
    size_t i;

    if (file_exists(old_digest))
        return digests_agree(old_digest, policy, "plat_and_mapping.sha256");
    for (i = 0; i < COUNT_OF(parts); i++) {
        path_format(own, "/%s/etc/selinux/%s_sepolicy_and_mapping.sha256", parts[i][0],
                    parts[i][1]);
        if (!digests_agree(own, policy, last_path_part(own)))
            return 0;
    }
    return 1;
}

struct command_line {
    const char *words[SECILC_WORDS_MAX];
    int count;
    char paths[SECILC_WORDS_MAX][2 * LINE_MAX_BYTES];
};

static void add_word(struct command_line *command, const char *word)
{
    command->words[command->count++] = word;
    command->words[command->count] = NULL;
}

/* secilc itself says which of them it cannot do without. */
static void add_input(struct command_line *command, const char *partition, const char *start,
                      const char *middle, const char *end)
{
    char *path = command->paths[command->count];

    text_format(path, sizeof(*command->paths), "/%s/etc/selinux/%s%s%s", partition, start, middle,
                end);
    if (file_exists(path))
        add_word(command, path);
}

static void add_partition(struct command_line *command, const char *partition, const char *prefix,
                          const char *vendors_version)
{
    add_input(command, partition, prefix, "", "_sepolicy.cil");
    add_input(command, partition, "mapping/", vendors_version, ".cil");
    add_input(command, partition, "mapping/", vendors_version, ".compat.cil");
}

static int compile(void)
{
    static const char *const usual[] = {
        "/system/bin/secilc",   "-M", "true", "-G", "-N", "-o", COMPILED_PATH, "-f",
        "/sys/fs/selinux/null", "-c"};
    char vendors_version[LINE_MAX_BYTES], format_version[12] = "30";
    struct command_line command;
    size_t i;

    if (!read_first_line(VERSION_PATH, vendors_version))
        return fail_while(VERSION_PATH);
    if (!release->has_stock_first_stage)
        text_format(format_version, sizeof(format_version), "%d",
                    selinux_read_number("policyvers"));
    command.count = 0;
    for (i = 0; i < COUNT_OF(usual); i++)
        add_word(&command, usual[i]);
    add_word(&command, format_version);
    if (release->has_property_info)
        add_word(&command, "-m");
    add_partition(&command, "system", "plat", vendors_version);
    add_partition(&command, "system_ext", "system_ext", vendors_version);
    add_partition(&command, "product", "product", vendors_version);
    add_input(&command, "vendor", "plat_pub_versioned.cil", "", "");
    add_input(&command, "vendor", "vendor_sepolicy.cil", "", "");
    add_input(&command, "vendor", "nonplat_sepolicy.cil", "", "");
    add_input(&command, "odm", "odm_sepolicy.cil", "", "");
    log_notice("compiling the SELinux policy, since no precompiled one fits this system");
    if (run_to_its_end(command.words) != 0)
        return -1;
    return 0;
}

int treble_has_policy(void)
{
    if (release->has_split_policy && file_exists(SPLIT_POLICY_PATH))
        return HANDLED;
    return 0;
}

int treble_load_policy(void)
{
    const char *precompiled = "/odm/etc/selinux/precompiled_sepolicy";
    int result;

    if (!treble_has_policy())
        return 0;
    if (!file_exists(precompiled))
        precompiled = "/vendor/etc/selinux/precompiled_sepolicy";
    if (file_exists(precompiled) && fits_this_system(precompiled))
        return selinux_load_policy(precompiled) < 0 ? -1 : HANDLED;
    if (compile() < 0)
        return fail_while("cannot compile the SELinux policy");
    result = selinux_load_policy(COMPILED_PATH);
    if (result == 0 && unlink(COMPILED_PATH) < 0)
        log_failure("cannot remove " COMPILED_PATH);
    return result < 0 ? -1 : HANDLED;
}

/* The files of a vendor from before Android 9 were written for init's own rights. */
int treble_has_old_vendor(void)
{
    char version[LINE_MAX_BYTES];
    const char *digits = version;

    if (!treble_has_policy() || !read_first_line(VERSION_PATH, version))
        return 0;
    if (scan_digits(&digits, 10) < FIRST_VENDOR_WITH_SUBCONTEXT)
        return HANDLED;
    return 0;
}
