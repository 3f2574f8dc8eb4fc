/* Which Android release the root is, and so which of the quirks in quirks.h init has. */
#ifndef RELEASE_RELEASE_H
#define RELEASE_RELEASE_H

#include "lib/sys/system.h"

#define RELEASE_PROPERTY "ro.init.release"
#define RELEASE_OF_A_BOARD 0
#define RELEASE_OF_LINUX 1 /* a board with the habits of BusyBox's and System V's inits */
#define RELEASE_LIKE_A_BOARD 80
#define RELEASE_LATEST 255
#define SPLIT_POLICY_PATH "/system/etc/selinux/plat_sepolicy.cil" /* from 8.0 */

/* From 10, /init is a link that init itself may not read. */
#define INIT_ON_SYSTEM "/system/bin/init"
#define own_program() \
    (release->has_stock_first_stage && file_exists(INIT_ON_SYSTEM) ? INIT_ON_SYSTEM : "/init")

struct release {
#define QUIRK(name, first, last, holders) char name;
#include "lib/release/quirks.h"
};

/* The last column of quirks.h: who has the quirk besides the releases that its row names. */
enum quirk_holders {
    NO_BOARD,
    BOARDS_AND_LATER, /* from 8.0 a root file system has these too */
    BOARDS_ALONE,
    LINUX_ALONE
};

#define RELEASE_HAS(number, first, last, holders) \
    ((number) > RELEASE_OF_LINUX \
         ? ((number) >= (first) && (number) <= (last)) || \
               ((holders) == BOARDS_AND_LATER && (number) >= RELEASE_LIKE_A_BOARD) \
         : (holders) != NO_BOARD && ((holders) != LINUX_ALONE || (number) == RELEASE_OF_LINUX))

/* A board's until release_become. */
extern struct release settled_release;

/* A build for one release knows its quirks as constants, so the code of all others drops out. */
static const struct release built_release = {
#define QUIRK(name, first, last, holders) RELEASE_HAS(BUILT_FOR, first, last, holders),
#include "lib/release/quirks.h"
};

static const struct release *const release =
    BUILT_FOR == ANY_RELEASE ? &settled_release : &built_release;

/* Takes on the quirks of a release, which is given in tenths. */
void release_become(int number);

int release_number(void);
#define release_is_a_board() (release_number() <= RELEASE_OF_LINUX)

/* "4.4", "linux" or "board". The text lasts until the next call. */
const char *release_name(void);

/* From "4.4", "4.0.4", "9" or "linux"; "0" is a board. Returns the number, or -1 with a reason. */
int release_parse(const char *text);

/* The reverse of release_name. */
int release_from_name(const char *name);

/* From an API level, such as "19". Returns the number, or -1 with a reason. */
int release_of_sdk(const char *text);

/* For tables whose rows name their own releases. */
int release_is_within(int first, int last);

#endif
