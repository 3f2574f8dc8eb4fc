/* A mark is a statement that came with a release. Every release kept most of the earlier ones, so
 * the latest mark decides. Boards borrow such words too, so a tree must first prove that it is
 * Android at all. */
#include "android/marks.h"
#include "release/release.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/decode.h"
#include "text/lexer.h"

struct mark {
    const char *first_word, *second_word; /* the second may be NULL */
    int release;
};

static const struct mark proofs[] = {
    {"export", "ANDROID_ROOT", 16},
    {"import", "/init.environ.rc", 16},
    {"service", "servicemanager", 16},
};

static const struct mark marks[] = {
    {"trigger", "zygote-start", 80},
    {"mkdir", "/data/ota_package", 71},
    {"mkdir", "/dev/stune/top-app", 71},
    {"init_user0", NULL, 70},
    {"installkey", NULL, 60},
    {"load_system_props", NULL, 60},
    {"load_all_props", NULL, 51},
    {"import", "/init.${ro.zygote}.rc", 51},
    {"import", "/init.environ.rc", 44},
    {"powerctl", NULL, 44},
    {"service", "healthd", 44},
    {"mkdir", "/data/mediadrm", 43},
    {"mkdir", "/data/misc/zoneinfo", 43},
    {"export", "ANDROID_STORAGE", 42},
    {"setcon", NULL, 42},
    {"import", "/init.${ro.hardware}.rc", 41},
    {"import", "/init.trace.rc", 41},
    {"service", "mdnsd", 41},
    {"on", "post-fs-data", 40},
    {"class_start", "core", 40},
    {"service", "ueventd", 23},
    {"service", "netd", 22},
    {"export", "ASEC_MOUNTPOINT", 22},
    {"service", "bluetoothd", 21},
    {"service", "dumpstate", 21},
};

struct sighting {
    const struct mark *mark; /* NULL until one is seen */
    int line;
};

static void look_for(const struct mark *mark, size_t count, const struct lexer *line,
                     struct sighting *best)
{
    for (; count--; mark++) {
        if (*mark->first_word != *line->words[0] || !same(mark->first_word, line->words[0]) ||
            (mark->second_word && !(line->words[1] && same(mark->second_word, line->words[1]))) ||
            (best->mark && best->mark->release >= mark->release))
            continue;
        best->mark = mark;
        best->line = line->place.line;
    }
}

/* The file's mistakes are left for the parser to report, so that each is logged once. */
static NOT_INLINED void scan(const char *path, const struct contents *contents,
                             struct sighting *proof, struct sighting *latest)
{
    struct lexer line;
    int usual_threshold = log_threshold;

    log_threshold = 0;
    lexer_open(&line, path, contents);
    while (lexer_next(&line)) {
        if (line.damaged)
            continue;
        look_for(proofs, COUNT_OF(proofs), &line, proof);
        look_for(marks, COUNT_OF(marks), &line, latest);
    }
    log_threshold = usual_threshold;
}

int marks_find_release(const char *path, char *reason, size_t size)
{
    struct sighting proof = {NULL, 0}, latest = {NULL, 0};
    struct contents contents;

    /* Whether a file that others may write is read depends on the answer. */
    if (text_read(path, &contents, NULL) == 0) {
        scan(path, &contents, &proof, &latest);
        file_release(&contents);
    } else if (fail_is_shortage()) {
        log_failure("cannot look for Android's marks in %s", path);
    }
    if (!proof.mark) {
        text_format(reason, size, "the tree has no mark of Android");
        return RELEASE_OF_A_BOARD;
    }
    if (!latest.mark)
        latest = proof;
    text_format(reason, size, "%s:%d has '%s%s%s'", path, latest.line, latest.mark->first_word,
                latest.mark->second_word ? " " : "",
                latest.mark->second_word ? latest.mark->second_word : "");
    return latest.mark->release;
}
