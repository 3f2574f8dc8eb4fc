/* Commands about file-based encryption. */
#include "builtins/builtins.h"
#include "keyword/keyword.h"
#include "property/property.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/string.h"

static int uses_file_encryption(void)
{
    return property_is("ro.crypto.type", "file");
}

static int ask_vold(const char *request)
{
    const char *argv[] = {"/system/bin/vdc", "--wait", "cryptfs", NULL, NULL};

    argv[3] = request;
    return exec_program(argv);
}

int do_installkey(char **args)
{
    char path[PATH_BYTES_MAX];

    if (!uses_file_encryption())
        return 0;
    if (path_format(path, "%s/unencrypted", args[1]) < 0 ||
        (mkdir(path, 0700) < 0 && errno != EEXIST))
        return -1;
    return ask_vold("enablefilecrypto");
}

int do_init_user0(char **args)
{
    (void)args;
    return ask_vold("init_user0");
}

int do_setusercryptopolicies(char **args)
{
    (void)args;
    return uses_file_encryption() ? fail("file-based encryption is not offered") : 0;
}

/* mkdir's words encryption= and key= ask for a policy, unless the first says None. */
int crypto_protect_directory(void *subject)
{
    char **args = subject;
    int wants_policy = 0, i;

    for (i = 2; args[i]; i++) {
        if (after_prefix(args[i], "encryption=") || after_prefix(args[i], "key="))
            wants_policy |= !same(args[i], "encryption=None");
        else if (i > 4 || strchr(args[i], '='))
            return 0;
    }
    return wants_policy && do_setusercryptopolicies(args) < 0 ? -1 : 1;
}
