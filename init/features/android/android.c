/* Finding out which Android release a root file system is for. */
#include "features/android/android.h"
#include "boot/cmdline.h"
#include "boot/imports.h"
#include "core/lexer.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/files.h"

/* A fingerprint is a statement that came with a release. Every release kept most of the earlier
 * ones, so the latest fingerprint decides. Boards borrow such keywords too, so a root file system
 * must first prove that it is Android at all. */

struct fingerprint {
    const char *words; /* those that the statement begins with */
    int release;
};

/* No board has a use for these. */
static const struct fingerprint proofs[] = {
    {"service servicemanager", 16},   {"service recovery /sbin/recovery", 16},
    {"mkdir /data/dalvik-cache", 16}, {"export BOOTCLASSPATH", 16},
    {"export ASEC_MOUNTPOINT", 16},   {"import /init.${ro.zygote}.rc", 16},
};

static const struct fingerprint fingerprints[] = {
    {"mkdir /data/vendor_ce", 90},
    {"trigger zygote-start", 80},
    {"mkdir /data/ota_package", 71},
    {"mkdir /dev/stune/top-app", 71},
    {"init_user0", 70},
    {"installkey", 60},
    {"load_system_props", 60},
    {"load_all_props", 50},
    {"import /init.${ro.zygote}.rc", 50},
    {"import /init.environ.rc", 44},
    {"powerctl", 44},
    {"service healthd", 44},
    {"mkdir /data/mediadrm", 43},
    {"mkdir /data/misc/zoneinfo", 43},
    {"export ANDROID_STORAGE", 42},
    {"setcon", 42},
    {"import /init.${ro.hardware}.rc", 41},
    {"import /init.trace.rc", 41},
    {"service mdnsd", 41},
    {"on post-fs-data", 40},
    {"class_start core", 40},
    {"service ueventd", 23},
    {"service netd", 22},
    {"export ASEC_MOUNTPOINT", 22},
    {"service bluetoothd", 21},
    {"service dumpstate", 21},
};

/* This one only tells 5.1 from 5.0. Earlier roots have it too. */
static const struct fingerprint refinement = {"mkdir /data/adb", 51};
#define REFINED_RELEASE 50

struct sighting {
    const struct fingerprint *fingerprint; /* NULL until one is seen */
    char place[PATH_BYTES_MAX];
};

/* The imports that are being looked into, from the innermost outwards. */
struct trail {
    const char *path;
    const struct trail *outer;
};

struct survey {
    struct sighting proof, latest, refinement;
    const struct trail *trail;
    int imports_left;
};

static int begins_with(char *const *words, const char *fingerprint)
{
    for (; *words; words++) {
        fingerprint = after_prefix(fingerprint, *words);
        if (!fingerprint)
            return 0;
        if (*fingerprint != ' ')
            break;
        fingerprint++;
    }
    return !*fingerprint;
}

static void look_for(const struct fingerprint *fingerprint, size_t count, const struct lexer *line,
                     struct sighting *best)
{
    for (; count--; fingerprint++) {
        if (*fingerprint->words != *line->words[0] ||
            !begins_with(line->words, fingerprint->words) ||
            (best->fingerprint && best->fingerprint->release >= fingerprint->release))
            continue;
        best->fingerprint = fingerprint;
        path_format(best->place, "%s:%d", line->place.file, line->place.line);
    }
}

typedef void line_visitor(const struct lexer *line, struct survey *survey);

/* A board's file may be large, and searching its text is far quicker than lexing it. */
static int may_lead_to_a_proof(const char *text)
{
    size_t i;

    for (i = 0; i < COUNT_OF(proofs); i++)
        if (strstr(text, strrchr(proofs[i].words, ' ') + 1))
            return 1;
    return strstr(text, "import") != NULL;
}

/* The file's mistakes are left for the parser to report, so that each is logged once. Whether a
 * file that others may write is read depends on the answer, so here any file is. Returns
 * false if there was nothing to look for. */
static int scan(const char *path, line_visitor *visit, struct survey *survey, int is_primary)
{
    struct contents contents;
    struct lexer line;
    int usual_threshold = log_threshold;
    int has_line;

    if (text_read(path, &contents, NULL) < 0) {
        if (fail_is_shortage())
            log_failure("cannot look for Android's fingerprints in %s", path);
        return 0;
    }
    if (is_primary && !may_lead_to_a_proof(contents.text)) {
        file_release(&contents);
        return 0;
    }
    lexer_open(&line, path, &contents);
    do {
        log_threshold = 0;
        has_line = lexer_next(&line);
        log_threshold = usual_threshold;
        if (has_line && !line.damaged)
            visit(&line, survey);
    } while (has_line);
    file_release(&contents);
    return 1;
}

static void look_for_fingerprints(const struct lexer *line, struct survey *survey)
{
    look_for(proofs, COUNT_OF(proofs), line, &survey->proof);
    look_for(fingerprints, COUNT_OF(fingerprints), line, &survey->latest);
    look_for(&refinement, 1, line, &survey->refinement);
}

static int is_on_trail(const struct trail *trail, const char *path)
{
    while (trail && !same(trail->path, path))
        trail = trail->outer;
    return trail != NULL;
}

/* There are no properties yet, so only a plain name can be followed. */
static void look_into_import(const struct lexer *line, struct survey *survey)
{
    char path[PATH_BYTES_MAX];
    const char *name = line->words[1];
    struct trail trail;

    look_for_fingerprints(line, survey);
    if (!same(line->words[0], "import") || !name || strchr(name, '$'))
        return;
    if (path_format(path, "%s%s", *name == '/' ? "" : "/", name) < 0)
        return;
    if (is_on_trail(survey->trail, path))
        return;
    /* The limit bounds the stack and the time. The primary file's own imports need none. */
    if (survey->trail && survey->imports_left-- <= 0)
        return;
    trail.path = path;
    trail.outer = survey->trail;
    survey->trail = &trail;
    scan(path, look_into_import, survey, 0);
    survey->trail = trail.outer;
}

/* Some makers' init.rc only imports Android's. */
int fingerprints_find_release(const char *path, char *reason, size_t size)
{
    struct survey survey;
    const struct sighting *decisive = &survey.latest;

    survey.proof.fingerprint = NULL;
    survey.latest.fingerprint = NULL;
    survey.refinement.fingerprint = NULL;
    survey.trail = NULL;
    survey.imports_left = NESTED_IMPORTS_SURVEYED_MAX;
    if (scan(path, look_for_fingerprints, &survey, 1) && !survey.proof.fingerprint)
        scan(path, look_into_import, &survey, 0);
    if (!survey.proof.fingerprint) {
        text_format(reason, size, "the tree has no mark of Android");
        return RELEASE_OF_A_BOARD;
    }
    if (!decisive->fingerprint)
        decisive = &survey.proof;
    else if (decisive->fingerprint->release == REFINED_RELEASE && survey.refinement.fingerprint)
        decisive = &survey.refinement;
    text_format(reason, size, "%s has '%s'", decisive->place, decisive->fingerprint->words);
    return decisive->fingerprint->release;
}

/* Which release is this? One that is stated counts first, then an API level, then the root's
 * fingerprints.
 *
 * There are no properties yet: the release decides their layout and their limits. So this looks at
 * the kernel's command line and into /default.prop without setting anything. */

char android_release_reason[PATH_BYTES_MAX + LOG_STRING_MAX];

static int because(int number, const char *reason)
{
    text_format(android_release_reason, sizeof(android_release_reason), "%s", reason);
    return number;
}

static int from_kernel(const char *stated)
{
    int number = release_parse(stated);

    if (number < 0)
        log_failure("androidboot.release is ignored");
    return because(number, "androidboot.release says so");
}

/* A file that anyone may write can only claim a release that reads such files. */
static int from_default_prop(const char *name, int (*parse)(const char *), const char *reason)
{
    char value[PROPERTY_VALUE_MAX];
    struct stat info;
    int number;

    if (!property_file_peek(DEFAULT_PROP_PATH, name, value, sizeof(value)))
        return -1;
    number = parse(value);
    if (number < 0 || stat(real_path(DEFAULT_PROP_PATH), &info) < 0) {
        log_failure(DEFAULT_PROP_PATH ": %s is ignored", name);
        return -1;
    }
    release_become(number);
    if (others_may_write(&info) && !release->accepts_writable_files)
        return -1;
    return because(number, reason);
}

/* The later releases have few fingerprints, but their /system can be read from the start. */
static int refined_by_system(int number)
{
    char sdk[PROPERTY_VALUE_MAX];

    if (number < RELEASE_LIKE_A_BOARD && !file_exists(SPLIT_POLICY_PATH))
        return number;
    if (!property_file_peek("/system/build.prop", "ro.build.version.sdk", sdk, sizeof(sdk)) ||
        release_of_sdk(sdk) < RELEASE_LIKE_A_BOARD)
        return number;
    return because(release_of_sdk(sdk), "ro.build.version.sdk in /system/build.prop says so");
}

static int from_fingerprints(void)
{
    char path[PATH_BYTES_MAX];
    int is_named = boot_argument("init_rc", path, sizeof(path)) ||
                   property_file_peek(DEFAULT_PROP_PATH, "ro.boot.init_rc", path, sizeof(path));
    const char *primary = path;

    if (!is_named || !*path)
        primary = import_usual_primary();
    return fingerprints_find_release(primary, android_release_reason,
                                     sizeof(android_release_reason));
}

static int find_release(void)
{
    char stated[PROPERTY_VALUE_MAX];
    int number;

    if (boot_argument("release", stated, sizeof(stated)))
        number = from_kernel(stated);
    else
        number = from_default_prop("ro.boot.release", release_parse,
                                   "ro.boot.release in " DEFAULT_PROP_PATH " says so");
    if (number < 0)
        number = from_default_prop("ro.build.version.sdk", release_of_sdk,
                                   "ro.build.version.sdk in " DEFAULT_PROP_PATH " says so");
    if (number < 0)
        return refined_by_system(from_fingerprints());
    return number;
}

/* Until this has run, every quirk is a board's. */
int android_settle_release(void)
{
    if (BUILT_FOR == ANY_RELEASE)
        release_become(find_release());
    else
        release_become(because(BUILT_FOR, "this init is tailored to it"));
    log_notice("release %s: %s", release_name(), android_release_reason);
    if (release->has_linux_habits && !HAS_FEATURE(habits))
        log_at(LOG_WARNING, NULL,
               "programs get no HOME and no groups: 'habits' is not in this build");
    if (release->has_split_policy && !HAS_FEATURE(treble) && file_exists(SPLIT_POLICY_PATH))
        log_at(LOG_ERROR, NULL, "the SELinux policy is not loaded: 'treble' is not in this build");
    return 0;
}
