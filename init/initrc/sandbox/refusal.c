/* Hosts forbid user namespaces in several ways, and the error number does not say which. */
#include "initrc/sandbox/refusal.h"
#include "initrc/common/host.h"
#include "lib/sys/fail.h"

static const struct setting {
    const char *name, *path;
    char forbidding;
    const char *allowing;
} settings[] = {
    {"kernel.apparmor_restrict_unprivileged_userns",
     "/proc/sys/kernel/apparmor_restrict_unprivileged_userns", '1', "0"},
    {"kernel.unprivileged_userns_clone", "/proc/sys/kernel/unprivileged_userns_clone", '0', "1"},
    {"user.max_user_namespaces", "/proc/sys/user/max_user_namespaces", '0', "10000"}};

static int forbids(const struct setting *setting)
{
    FILE *file = fopen(setting->path, "r");
    int first;

    if (!file)
        return 0;
    first = getc(file);
    fclose(file);
    return first == setting->forbidding;
}

void must_be_allowed(int result, const char *failure)
{
    const char *reason;
    size_t i;

    if (result >= 0)
        return;
    reason = formatted("%s", fail_reason());
    for (i = 0; i < COUNT_OF(settings); i++)
        if (forbids(&settings[i]))
            die(EXIT_PROBLEM, "%s: %s. This host restricts user namespaces; as root: sysctl %s=%s",
                failure, reason, settings[i].name, settings[i].allowing);
    die(EXIT_PROBLEM,
        "%s: %s. The sandbox needs user namespaces, which a chroot, a container or Ubuntu's setting %s may forbid",
        failure, reason, settings[0].name);
}
