/* What has to change in /system before Android up to 4.0 shows a screen on a plain frame buffer. */
#include "initrc/common/host.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <archive.h>
#include <archive_entry.h>

#define HOME_CATEGORY "android.intent.category.HOME"
#define MANIFEST_BYTES_MAX (1024 * 1024)
#define FIRST_TO_ASK_FOR_GLES_2 40
#define KEYBOARD_LAYOUT "system/usr/keylayout/QEMU_Virtio_Keyboard.kl"

static void list_change(const char *what, const struct strings *names)
{
    if (names->count)
        strings_add(&rom.changes, formatted("%s: %s", what, strings_joined(names, " ")));
}

static void set_aside(struct member *file, struct strings *names)
{
    strings_add(names, last_path_part(file->name));
    rom_remove(file);
}

static void set_modules_aside(void)
{
    struct strings names = {NULL, 0};
    struct listnode *node, *following;

    list_for_each_safe (node, following, &rom.files) {
        struct member *file = member_of(node);

        if (pattern_find("^system/(vendor/)?lib/(hw|egl)/[^/]*\\.so$", file->name) &&
            !S_ISDIR(file->mode) &&
            !pattern_find("(\\.default|/libGLES_android)\\.so$", file->name))
            set_aside(file, &names);
    }
    list_change("the modules for the phone's hardware are set aside", &names);
    rom_put("system/lib/egl/egl.cfg", bytes_of_text("0 0 android\n"));
    strings_add(&rom.changes, "egl.cfg names only the software renderer");
}

/* The first value of an ro.* property stands, so the old lines must go. */
static const char *with_property(const char *text, const char *assignment)
{
    const char *name = formatted("%.*s", (int)strcspn(assignment, "="), assignment);
    struct bytes result = {NULL, 0, 0};

    text = pattern_replace(formatted("^[[:blank:]]*%s[[:blank:]]*=.*$", pattern_quote(name)), text,
                           "");
    bytes_add_text(&result, text);
    if (assignment[strlen(name) + 1])
        bytes_add_text(&result, formatted("\n%s\n", assignment));
    bytes_fill(&result, 0, 1);
    return (const char *)result.at;
}

static void change_properties(void)
{
    const struct member *file = rom_find("/system/build.prop");
    struct strings assignments = {NULL, 0};
    const char *text = file ? member_text(file) : "";
    size_t i;

    strings_add(&assignments, "rild.libpath=");
    /* These three only save time under emulation. */
    strings_add(&assignments, "ro.kernel.android.checkjni=");
    strings_add(&assignments, "dalvik.vm.execution-mode=int:fast");
    strings_add(&assignments, "dalvik.vm.dexopt-flags=v=n,o=n");
    if (release_number() >= FIRST_TO_ASK_FOR_GLES_2) {
        strings_add(&assignments, "ro.kernel.qemu=1");
        strings_add(&assignments, "debug.sf.hw=0");
    }
    for (i = 0; i < assignments.count; i++)
        text = with_property(text, assignments.items[i]);
    rom_put("system/build.prop", bytes_of_text(text));
    list_change("build.prop has", &assignments);
}

/* A compiled manifest has its strings in UTF-16. */
static int manifest_offers_home(const char *manifest, size_t length)
{
    char wide[2 * sizeof(HOME_CATEGORY)] = "";
    size_t i;

    for (i = 0; HOME_CATEGORY[i]; i++)
        wide[2 * i] = HOME_CATEGORY[i];
    return memmem(manifest, length, wide, sizeof(wide)) != NULL;
}

static int offers_home_screen(const struct member *app)
{
    static char manifest[MANIFEST_BYTES_MAX];
    struct archive *reader = archive_read_new();
    struct archive_entry *entry;
    la_ssize_t length = 0;
    int status;

    archive_read_support_format_zip_seekable(reader);
    status = archive_read_open_memory(reader, app->data.at, app->data.length);
    while (status == ARCHIVE_OK && !length) {
        status = archive_read_next_header(reader, &entry);
        if (status == ARCHIVE_OK && archive_entry_pathname(entry) &&
            same(archive_entry_pathname(entry), "AndroidManifest.xml"))
            length = archive_read_data(reader, manifest, sizeof(manifest));
    }
    archive_read_free(reader);
    return length > 0 && manifest_offers_home(manifest, (size_t)length);
}

static int is_named_like_a_launcher(const struct member *app)
{
    return pattern_find("Launcher|Trebuchet|Rosie|Home", app->name) &&
           !pattern_find("/Car[^/]*$", app->name);
}

/* A setup wizard would come before the launcher, and with two launchers Android asks which to
 * start. Provision only marks the phone as set up. */
static void leave_one_launcher(void)
{
    struct strings names = {NULL, 0};
    struct listnode *node, *following;
    int has_launcher = 0;

    list_for_each_safe (node, following, &rom.files) {
        struct member *app = member_of(node);
        int is_wizard;

        if (!S_ISREG(app->mode) || !pattern_find("^system/app/[^/]*\\.apk$", app->name) ||
            !offers_home_screen(app))
            continue;
        is_wizard = pattern_find("Setup|Wizard|OOBE", app->name);
        if (!is_wizard && !is_named_like_a_launcher(app))
            continue;
        if (is_wizard || has_launcher)
            set_aside(app, &names);
        else
            has_launcher = 1;
    }
    list_change("so that one launcher starts without a question, these apps are set aside", &names);
}

static void add_key_layout(void)
{
    static const char keys[] = "\nkey 1 BACK WAKE\nkey 59 MENU WAKE\nkey 102 HOME WAKE\n";
    const struct member *usual = rom_find("/system/usr/keylayout/Generic.kl");
    struct bytes text = {NULL, 0, 0};

    if (!usual)
        usual = rom_find("/system/usr/keylayout/qwerty.kl");
    if (usual)
        bytes_add_text(&text, pattern_replace("^key[[:blank:]]+(1|59|102|119)[[:blank:]].*",
                                              member_text(usual), ""));
    bytes_add_text(&text, keys);
    rom_put(KEYBOARD_LAYOUT, text);
    strings_add(&rom.changes,
                "a key layout makes Esc the Back key, F1 the Menu key, and Home the Home key");
}

void rom_set_hardware_aside(void)
{
    set_modules_aside();
    change_properties();
    leave_one_launcher();
    if (options.window)
        add_key_layout();
}
