/* Comparing the init that a root has with what that root needs.
 *
 * A keyword that the build lacks is left out of the check's simulated boot too, so that the verdict
 * shows whether the boot depends on it. */
#include "initrc/tailor/own_init.h"
#include "initrc/check/shortfall.h"
#include "initrc/common/host.h"
#include "initrc/image/architecture.h"
#include "initrc/image/image.h"
#include "initrc/model/root.h"
#include "initrc/tailor/manifest.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

static const char *manifest;

static struct bytes load_program(const char *path)
{
    const struct bytes nothing = {NULL, 0, 0};
    const char *host_path = formatted("%s", path_on_host(path));
    struct stat info;

    if (stat(host_path, &info) < 0)
        return nothing;
    if (!S_ISREG(info.st_mode))
        return nothing;
    if (access(host_path, R_OK) < 0)
        return nothing;
    return bytes_load(host_path, IMAGE_BYTES_MAX);
}

static void answer_with(int fd, const char *text)
{
    must(write_all(fd, text, strlen(text) + 1), "no memory");
}

/* A feature's keywords are reported at their lines. */
static int is_reported_by_keyword(const struct part *part)
{
    int keyword;

    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (&feature_parts[keyword_parts[keyword].needs] == part &&
            keyword_parts[keyword].why == part->why && keyword != K_seclabel)
            return 1;
    return part->identifier != NULL;
}

/* Answers with what is fatal or "", and then with each warning. */
static void list_shortfalls(int fd)
{
    const char *fatal;
    int i;

    parts_choose();
    fatal = manifest_fatal_shortfall(manifest);
    answer_with(fd, fatal ? fatal : "");
    if (fatal)
        return;
    if (manifest_other_release(manifest))
        answer_with(fd, manifest_other_release(manifest));
    for (i = 0; i < PART_COUNT; i++) {
        const struct part *part = part_at(i);

        if (part->demand == NEEDED && !manifest_has(manifest, part) &&
            !is_reported_by_keyword(part))
            answer_with(fd, formatted("lacks '%s': %s", part->name, part->why));
    }
}

/* Without SELinux, `seclabel` does not keep its service from running as it would in this check. */
static int is_left_out(int keyword)
{
    if (keyword == K_seclabel && !manifest_has(manifest, &feature_parts[FEATURE_selinux]))
        return 0;
    return !manifest_has(manifest, &keyword_parts[keyword]);
}

static void compare_with_needs(void)
{
    size_t length;
    const char *answer = answer_of_child(list_shortfalls, &length);
    const char *warning;
    int keyword;

    if (*answer)
        shortfall.fatal = formatted("%s %s", shortfall.init, answer);
    for (warning = next_word(answer); warning < answer + length; warning = next_word(warning))
        strings_add(&shortfall.warnings, formatted("%s %s", shortfall.init, warning));
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (is_left_out(keyword))
            keyword_set_add(keywords_left_out, keyword);
}

void own_init_judge(void)
{
    struct bytes init;

    root_set(options.root);
    shortfall.init = root_init_path();
    init = load_program(shortfall.init);
    shortfall.fatal = architecture_mismatch("/init", load_program("/init"));
    if (!shortfall.fatal)
        shortfall.fatal = architecture_mismatch(shortfall.init, init);
    manifest = manifest_find(init);
    if (!shortfall.fatal && manifest && !same(manifest, "everything"))
        compare_with_needs();
}
