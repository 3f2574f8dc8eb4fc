/* Which release of Android a ported image is, and saying so in the image. */
#include "lib/release/release.h"
#include "boot/cmdline.h"
#include "features/android/android.h"
#include "initrc/common/host.h"
#include "initrc/image/ramdisk.h"
#include "initrc/model/root.h"
#include "initrc/port/edits.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/files.h"

#include <stdio.h>

#define RELEASE_WITH_PROPERTY_INFO 90 /* its ramdisk looks just like that of 8 */
#define RELEASE_NAME "ro.boot.release"

/* The image's header cannot make a board into Android, but it is more exact than the fingerprints.
 */
void release_settle_for(struct image *image, const struct old_init *old)
{
    const char *reason = android_release_reason;

    root_set(folder_for_now(&image->members));
    cmdline_set(image->cmdline);
    android_settle_release();
    if (options.release && strstr(reason, "androidboot") && options.release != release_number())
        die(EXIT_PROBLEM,
            "the image's command line states release %s, which would overrule --android",
            release_name());
    if (options.release ||
        (image->release > 0 && !release_is_a_board() && !strstr(reason, "says so"))) {
        release_become(options.release ? options.release : image->release);
        reason = options.release ? "--android says so" : "the image's header says so";
    }
    if (release->has_first_stage && !release->has_property_info && !strstr(reason, "says so") &&
        bytes_hold_string(old->program.file, "/dev/__properties__/property_info")) {
        release_become(RELEASE_WITH_PROPERTY_INFO);
        reason = "its init knows property_info";
    }
    say("Release:    %s: %s\n", release_name(), escaped(reason));
    if (release_number() == RELEASE_OF_A_BOARD && old->tables.ids.rows &&
        !strstr(reason, "says so"))
        die(EXIT_PROBLEM,
            "its init is Android's, but its files do not tell the release; give that with --android");
}

static int states_release(const char *line)
{
    const char *rest = after_prefix(line + strspn(line, " \t"), RELEASE_NAME);

    return rest && *rest && strchr(" \t?=", *rest);
}

/* Why /default.prop cannot be used to state the release, or NULL. */
static const char *why_not_to_state(const struct listnode *members, const struct member *file)
{
    if (file && file->mode & (S_IWGRP | S_IWOTH) && !release->accepts_writable_files)
        return "others may write to it";
    if (!file && member_find(members, last_path_part(DEFAULT_PROP_PATH)))
        return "it leads out of the ramdisk";
    return NULL;
}

/* An old statement is replaced where it stands. The other lines keep their bytes. */
void release_state_in(struct listnode *members)
{
    struct member *file = member_follow(members, DEFAULT_PROP_PATH);
    struct bytes text = {NULL, 0, 0};
    struct contents decoded;
    const char *rest = "";
    const char *statement;
    int is_stated = 0;

    if (file)
        rest = member_text(file);
    if (file && strlen(rest) < file->data.length &&
        text_read(DEFAULT_PROP_PATH, &decoded, NULL) == 0)
        rest = decoded.text; /* it was UTF-16 */
    statement = formatted(RELEASE_NAME "=%s", release_number() ? release_name() : "0");
    statement = formatted("%s%s", statement, strstr(rest, "\r\n") ? "\r\n" : "\n");
    while (*rest) {
        size_t length = strcspn(rest, "\n");

        if (rest[length] == '\n')
            length++;
        if (!states_release(rest)) {
            bytes_add(&text, rest, length);
        } else if (!is_stated) {
            bytes_add_text(&text, statement);
            is_stated = 1;
        }
        rest += length;
    }
    if (!is_stated && text.length && text.at[text.length - 1] != '\n')
        bytes_add(&text, "\n", 1);
    if (!is_stated)
        bytes_add_text(&text, statement);
    if (why_not_to_state(members, file) && release->has_first_stage)
        return; /* it is a link into /system, which states the release itself */
    if (why_not_to_state(members, file))
        fprintf(stderr,
                "initrc: warning: " DEFAULT_PROP_PATH
                " cannot state the release, as %s. Boot with androidboot.release=%s\n",
                why_not_to_state(members, file), release_name());
    else if (file)
        edit_put_file(members, file->name, S_IFREG | 0644, text);
    else
        edit_put_file(members, last_path_part(DEFAULT_PROP_PATH), S_IFREG | 0644, text);
}
