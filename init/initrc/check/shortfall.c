/* A build that lacks a keyword skips its lines, and so does the check's simulated boot. That shows
 * whether the services still start. It cannot show what a skipped mount or program would have done,
 * so those are judged here. */
#include "initrc/check/shortfall.h"
#include "core/keyword.h"
#include "initrc/check/verdict.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

struct shortfall shortfall;

/* For each keyword, "/init lacks ..." with its first line that was skipped. */
static const char *skipped[K_COUNT];
static const char *first_skipped;

void shortfall_log(void)
{
    size_t i;

    if (shortfall.fatal)
        log_at(LOG_ERROR, NULL, "%s", shortfall.fatal);
    for (i = 0; i < shortfall.warnings.count; i++)
        log_at(LOG_WARNING, NULL, "%s", shortfall.warnings.items[i]);
}

const char *shortfall_warning_for(const struct place *place, const char *message)
{
    int keyword;

    if (first_skipped && after_prefix(message, "cannot start service") &&
        strstr(message, "restricts it"))
        return message;
    if (!place || !strstr(message, "' is not in this build"))
        return NULL;
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++) {
        const char *lack;

        if (!keyword_set_has(keywords_left_out, keyword) ||
            !strstr(message, formatted("'%s' is not", keyword_name(keyword))))
            continue;
        lack = formatted("%s lacks '%s'", shortfall.init, keyword_name(keyword));
        if (!skipped[keyword])
            skipped[keyword] = formatted("%s, which %s:%d uses", lack, place->file, place->line);
        if (!first_skipped)
            first_skipped = skipped[keyword];
        if (keyword_is(keyword, RESTRICTS))
            return formatted("%s, so this service does not run", lack);
        return formatted("%s, so this line is skipped", lack);
    }
    return NULL;
}

static const char *first_of(const enum keyword *keywords)
{
    for (; *keywords != K_UNKNOWN; keywords++)
        if (skipped[*keywords])
            return skipped[*keywords];
    return NULL;
}

enum verdict shortfall_judge(enum verdict verdict, const char **reason)
{
    static const enum keyword mounts[] = {K_mount, K_mount_all, K_UNKNOWN};
    static const enum keyword unforeseeable[] = {K_mount,  K_mount_all, K_exec,   K_exec_start,
                                                 K_insmod, K_import,    K_UNKNOWN};
    static const enum keyword for_android[] = {K_export, K_socket, K_UNKNOWN};
    const char *lack = skipped[K_switch_root];

    if (!first_skipped)
        return verdict;
    if (!lack && verdict != WILL_BOOT && !verdict_saw_mount_of("/system"))
        lack = first_of(mounts);
    if (!lack && verdict == WILL_NOT_BOOT)
        lack = formatted("%s; %s", *reason, first_skipped);
    if (lack) {
        *reason = lack;
        log_at(LOG_ERROR, NULL, "%s", lack);
        return WILL_NOT_BOOT;
    }
    lack = first_of(unforeseeable);
    if (!lack && !release_is_a_board())
        lack = first_of(for_android);
    if (!lack || verdict != WILL_BOOT)
        return verdict;
    *reason = formatted("%s, and the boot may depend on that line", lack);
    return CANNOT_TELL;
}
