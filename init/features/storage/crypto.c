/* File-based encryption, as in Android 7. vold has the keys. Init gives it a keyring to put them
 * in, and marks each directory that it makes in /data with the key that the files in it are to get.
 */
#include "boot/shutdown.h"
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "core/property.h"
#include "core/runner.h"
#include "features/common/common.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/create.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"

/* The kernel has these two directions the wrong way round. */
#define SET_POLICY _IOR('f', 19, struct policy)
#define GET_POLICY _IOW('f', 21, struct policy)
#define KEY_REFERENCE_PATH "/data/unencrypted/ref"
#define MODE_PATH "/data/unencrypted/mode"

enum { AES_XTS = 1, AES_CTS = 4, IN_HARDWARE = 127 };

struct policy {
    unsigned char version, contents_mode, names_mode, flags;
    unsigned char key_reference[8];
};

/* vold puts its keys into this keyring, which it and every other service inherit from init. */
int crypto_add_keyring(void)
{
    if (sys_add_session_keyring("e4crypt") < 0)
        return fail_while("cannot add the keyring e4crypt (CONFIG_KEYS)");
    return HANDLED;
}

/* These hold the key itself, or directories that each have a user's key. */
static int needs_policy(const char *path)
{
    static const char *const exempt[] = {"unencrypted", "lost+found", "system_ce", "system_de",
                                         "misc_ce",     "misc_de",    "media",     "data",
                                         "user",        "user_de",    NULL};
    const char *name = after_prefix(path, "/data/");

    /* Stock files have `mkdir /data/time/`, and the vendor's init gives that none. */
    return name && *name && !strchr(name, '/') && !is_one_of(name, exempt);
}

static int read_policy(struct policy *policy)
{
    static const struct choice modes[] = {{"software", AES_XTS}, {"ice", IN_HARDWARE}, {NULL, 0}};
    char name[16] = "software";
    int fd = file_open(KEY_REFERENCE_PATH, O_RDONLY);
    int mode;

    memset(policy, 0, sizeof(*policy));
    if (fd < 0 ||
        close_after(fd, read_at(fd, 0, policy->key_reference, sizeof(policy->key_reference))) < 0)
        return fail_while(KEY_REFERENCE_PATH);
    if (file_read_value(MODE_PATH, name, sizeof(name)) < 0 && !file_was_missing())
        return fail_while(MODE_PATH);
    mode = parse_choice(name, modes);
    if (mode < 0)
        return fail_while(MODE_PATH);
    policy->contents_mode = (unsigned char)mode;
    policy->names_mode = AES_CTS;
    return 0;
}

/* Only an empty directory can be given a policy. Any other must have that policy already. */
static int set_or_compare(struct directory *directory, struct policy *wanted)
{
    struct policy present;

    if (!directory_next(directory)) {
        if (errno)
            return -1;
        return ioctl(directory->fd, SET_POLICY, wanted);
    }
    if (ioctl(directory->fd, GET_POLICY, &present) < 0)
        return fail_while("it has files, and no policy that can be read");
    if (memcmp(wanted, &present, sizeof(present)) != 0)
        return fail("it has another policy");
    return 0;
}

/* The kernel takes a policy only while the directory is empty. */
static int apply_policy(const char *path)
{
    struct policy wanted;
    struct directory directory;
    int result;

    if (read_policy(&wanted) < 0)
        return -1;
    if (directory_open(&directory, path) < 0)
        return -1;
    result = set_or_compare(&directory, &wanted);
    if (result < 0 && errno == EEXIST)
        fail("it has another policy");
    return close_after(directory.fd, result);
}

/* Later releases' arguments encryption= and key= ask for a policy, unless the first says None. */
static int use_words(char **args)
{
    int wants_policy = 0;
    int i;

    for (i = 2; args[i]; i++) {
        if (same(args[i], "encryption=None"))
            continue;
        if (after_prefix(args[i], "encryption=") || after_prefix(args[i], "key="))
            wants_policy = 1;
        else if (i > 4 || strchr(args[i], '='))
            return 0;
    }
    if (wants_policy && !release->sets_file_policies && do_setusercryptopolicies(args) < 0)
        return -1;
    return HANDLED;
}

/* To go on would put the user's files on the disk in the clear. Nothing is wiped: that is the
 * user's to decide. */
int crypto_protect_directory(char **args)
{
    if (release->sets_file_policies && property_is("ro.crypto.type", "file") &&
        needs_policy(args[1]) && apply_policy(args[1]) < 0) {
        log_at(LOG_ERROR, &running->place, "rebooting to recovery: cannot encrypt %s: %s", args[1],
               fail_reason());
        shutdown_to_target("recovery");
        return HANDLED;
    }
    return use_words(args);
}

/* Commands about file-based encryption. */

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
    if (path_format(path, "%s/unencrypted", args[1]) < 0)
        return -1;
    if (create_file(path, S_IFDIR | 0700, 0, NULL) < 0 && errno != EEXIST)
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
    if (uses_file_encryption())
        return fail("file-based encryption is not supported");
    return 0;
}
