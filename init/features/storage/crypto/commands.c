/* Commands about file-based encryption. */
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "core/property.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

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

/* vold keeps the keys, so init only makes their directory and asks. */
int do_installkey(char **args)
{
    char path[PATH_BYTES_MAX];

    if (!uses_file_encryption())
        return 0;
    if (path_format(path, "%s/unencrypted", args[1]) < 0 ||
        (create_file(path, S_IFDIR | 0700, 0, NULL) < 0 && errno != EEXIST))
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
    return uses_file_encryption() ? fail("file-based encryption is not supported") : 0;
}
